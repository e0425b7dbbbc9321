"""Finished records on their way into a library system."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from marcset.cataloging.arrangement import filing_key
from marcset.engine.derivation import Derivation
from marcset.engine.profile import HOLDINGS_MODES as HOLDINGS_MODES
from marcset.errors import AnswersError, FileError
from marcset.files import replacing
from marcset.marc.writers import Format


class Encoded(NamedTuple):
    """The records of one dataset, as bytes."""

    main: list[bytes]
    apart: list[bytes]  # holdings that go in a file of their own


def holdings_mode(derivation: Derivation, chosen: str | None = None) -> str:
    return chosen or str(derivation.profile.settings.get("holdings", HOLDINGS_MODES[0]))


def encode(derivation: Derivation, to: Format, holdings: str | None = None) -> Encoded:
    """All of the dataset's records or none: whatever can fail does so before a file is touched."""
    if derivation.errors:
        raise AnswersError("\n".join(map(str, derivation.errors)))
    record, copy, mode = derivation.record, derivation.holdings, holdings_mode(derivation, holdings)
    if copy and mode == "embedded":
        fields = (*record.fields, *(field for field in copy.fields if not field.is_control))
        record = record._replace(fields=tuple(sorted(fields, key=filing_key)))
    own = [to.encode(copy)] if copy and mode in ("interleaved", "separate") else []
    main = to.encode(record)
    return Encoded([main], own) if mode == "separate" else Encoded([main, *own], [])


def holdings_path(path: Path) -> Path:
    return path.with_name(f"{path.stem}-holdings{path.suffix}")


def write_stream(datasets: Iterable[Encoded], to: Format, stream: BinaryIO) -> None:
    """With no records, nothing is written: not even an empty collection."""
    records = (record for dataset in datasets for record in dataset.main + dataset.apart)
    if (first := next(records, None)) is not None:
        try:
            stream.writelines(to.join(chain([first], records)))
            stream.flush()
        except BrokenPipeError:
            raise  # the reader has had enough, which needs no message
        except OSError as error:
            raise FileError(f"The output cannot be written: {error.strerror}.") from None


def write_records(
    datasets: Iterable[Encoded], to: Format, path: Path, overwrite: bool = True
) -> list[Path]:
    """The files that were written. One appears only when it is complete and has a record."""
    with ExitStack() as stack:
        files: dict[Path, BinaryIO] = {}
        for target, record in _destined(datasets, path):
            if target in files:
                files[target].write(to.separator + record)
            else:
                files[target] = stack.enter_context(replacing(target, overwrite=overwrite))
                files[target].write(to.head + record)
        for file in files.values():
            file.write(to.tail)
    return list(files)


def _destined(datasets: Iterable[Encoded], path: Path) -> Iterator[tuple[Path, bytes]]:
    for dataset in datasets:
        yield from ((path, record) for record in dataset.main)
        yield from ((holdings_path(path), record) for record in dataset.apart)
