"""Saving the record in hand: its name, its format and its files."""

import os
from pathlib import Path
from typing import NamedTuple

from marcset.export.formats import formats_of, readable_format
from marcset.export.records import encode, holdings_mode, holdings_path, write_records
from marcset.files import write_file
from marcset.interview.sheet import Sheet
from marcset.marc.writers import Format
from marcset.settings import load_settings
from marcset.sources.answers_file import write_answers
from marcset.text import fold

ANSWERS = ".toml"


class Kind(NamedTuple):
    extension: str
    label: str
    adds: bool = False  # to a file that gathers many records


class Target(NamedTuple):
    path: Path
    kind: Kind
    holdings: str | None = None


def kinds(sheet: Sheet) -> list[Kind]:
    """While there are errors there is no record, but the answers can still be saved."""
    answers = Kind(ANSWERS, "Answers, to reopen")
    if sheet.derivation.errors:
        return [answers]
    records = [Kind(each.extension, each.label) for each in formats_of(sheet.profile).values()]
    return [*records, answers, adding_to(records[0].extension)]


def adding_to(extension: str) -> Kind:
    return Kind(extension, "Add to a load file", adds=True)


def suggested_path(sheet: Sheet, folder: Path, kind: Kind) -> Path:
    """The day's load file, or a name from the title that no file in `folder` has."""
    if kind.adds:
        folder = Path(load_settings().load_folder or folder)
        return folder / f"load-{sheet.today}{kind.extension}"
    words = fold(str(sheet.answers.get("title", ""))[:200]).replace(" ", "-")
    stem = words if len(words) <= 40 else words[:41].rpartition("-")[0] or words[:40]
    numbers = (f"-{number}" if number > 1 else "" for number in range(1, 10**6))
    paths = (folder / f"{stem or 'untitled'}{number}{kind.extension}" for number in numbers)
    return next(path for path in paths if not os.path.lexists(path))


def in_the_way(sheet: Sheet, target: Target) -> list[Path]:
    """The files that saving would overwrite."""
    paths = [] if target.kind.adds else [target.path]
    if paths and target.kind.extension != ANSWERS and sheet.derivation.holdings:
        is_apart = holdings_mode(sheet.derivation, target.holdings) == "separate"
        paths += [holdings_path(target.path)] * is_apart
    return [path for path in paths if os.path.lexists(path)]


def can_add_to(sheet: Sheet, kind: Kind) -> bool:
    from marcset.export.appending import can_append

    return kind.extension != ANSWERS and can_append(format_of(sheet, kind))


def save(
    sheet: Sheet, target: Target, added: dict[Path, bytes], overwrite: bool = False
) -> list[Path]:
    """`added` has what this record has put in load files, so that saving again corrects it."""
    path, kind, holdings = target
    if kind.extension == ANSWERS:
        write_file(
            path, [write_answers(sheet.profile, sheet.to_save).encode()], overwrite=overwrite
        )
        return [path]
    to = format_of(sheet, kind)
    if kind.adds:
        from marcset.export.appending import append

        return append(sheet.derivation, to, path, holdings, added)
    return write_records([encode(sheet.derivation, to, holdings)], to, path, overwrite)


def other_folder(failed: Path) -> Path | None:
    """Somewhere else to try, when `failed` cannot be written."""
    import shutil
    import tempfile

    for folder in (Path(), Path.home(), Path(tempfile.gettempdir()), Path("/var/tmp")):
        writable = os.access(folder, os.W_OK) and shutil.disk_usage(folder).free > 1_000_000
        if writable and os.path.realpath(folder) != os.path.realpath(failed.parent):
            return folder
    return None


def as_text(sheet: Sheet) -> str:
    """The record and its holdings, in the format that people can read."""
    to = readable_format(sheet.profile)
    return b"".join(to.join(encode(sheet.derivation, to, "interleaved").main)).decode()


def format_of(sheet: Sheet, kind: Kind) -> Format:
    return next(f for f in formats_of(sheet.profile).values() if f.extension == kind.extension)
