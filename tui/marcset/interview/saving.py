"""Saving the record in hand: its name, its format and its files."""

import os
from pathlib import Path
from typing import NamedTuple

from marcset.export import encode, holdings_path, write_records
from marcset.files import write_file
from marcset.interview.sheet import Sheet
from marcset.marc.writers import FORMATS
from marcset.sources.answers_file import write_answers
from marcset.text import fold

ANSWERS = ".toml"


class Kind(NamedTuple):
    extension: str
    label: str


def kinds(sheet: Sheet) -> list[Kind]:
    """While there are errors there is no record, but the answers can still be saved."""
    records = [] if sheet.derivation.errors else FORMATS.values()
    return [
        *(Kind(each.extension, each.label) for each in records),
        Kind(ANSWERS, "Answers, to reopen"),
    ]


def suggested_name(sheet: Sheet, folder: Path, extension: str) -> str:
    """From the title, and not that of any file in `folder`."""
    words = fold(str(sheet.answers.get("title", ""))[:200]).replace(" ", "-")
    stem = (
        words if len(words) <= 40 else words[:41].rpartition("-")[0] or words[:40]
    ) or "untitled"
    names = (f"{stem}{f'-{number}' if number > 1 else ''}{extension}" for number in range(1, 10**6))
    return next(name for name in names if not os.path.lexists(folder / name))


def in_the_way(sheet: Sheet, path: Path, extension: str) -> list[Path]:
    """The files that saving would overwrite."""
    apart = extension != ANSWERS and sheet.profile.settings.get("holdings") == "separate"
    return [each for each in (path, holdings_path(path))[: 1 + apart] if os.path.lexists(each)]


def save(sheet: Sheet, path: Path, extension: str, overwrite: bool = False) -> list[Path]:
    if extension == ANSWERS:
        write_file(
            path, [write_answers(sheet.profile, sheet.to_save).encode()], overwrite=overwrite
        )
        return [path]
    to = next(each for each in FORMATS.values() if each.extension == extension)
    return write_records([encode(sheet.derivation, to)], to, path, overwrite)


def other_folder(failed: Path) -> Path | None:
    """Somewhere else to try, when `failed` cannot be written."""
    import shutil
    import tempfile

    for folder in (Path.cwd(), Path.home(), Path(tempfile.gettempdir()), Path("/var/tmp")):
        writable = os.access(folder, os.W_OK) and shutil.disk_usage(folder).free > 1_000_000
        if writable and folder != failed.absolute().parent:
            return folder
    return None


def as_text(sheet: Sheet) -> str:
    """The record and its holdings, as MarcEdit takes them."""
    to = FORMATS["mrk"]
    return b"".join(to.join(encode(sheet.derivation, to, "interleaved").main)).decode()
