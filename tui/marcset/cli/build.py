"""`marcset build`."""

import datetime
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import click

from marcset.cli import common
from marcset.engine.derive import derive
from marcset.engine.profile import HOLDINGS_MODES
from marcset.errors import InvalidValue, MarcsetError, RecordTooLong
from marcset.export.batch import Batch
from marcset.export.formats import NAMES
from marcset.export.records import Encoded, write_records, write_stream
from marcset.sources.answers_file import read_answers_file


@click.command("build")
@click.argument("files", nargs=-1, required=True, type=common.FILE, metavar="FILE...")
@common.output_option
@click.option(
    "--to",
    type=click.Choice(NAMES, case_sensitive=False),
    help="The format. Default: that of OUT's extension, else mrk, or for Dublin Core tsv.",
)
@click.option(
    "--holdings",
    type=click.Choice(HOLDINGS_MODES, case_sensitive=False),
    help="Where holdings go; separate writes OUT-holdings. Default: as the profile says.",
)
@click.option("--shareable", is_flag=True, help="For a union catalog: no local fields or holdings.")
@common.profile_option
def command(
    files: tuple[Path, ...],
    output: Path | None,
    to: str | None,
    holdings: str | None,
    shareable: bool,
    profile: str | None,
) -> None:
    """Make records from answers files."""
    if holdings == "separate" and not output:
        raise click.UsageError("--holdings separate writes two files, so it needs -o OUT.")
    common.refuse_to_overwrite(output, files)
    batch, today = Batch(to, output, holdings, shareable), datetime.date.today()
    failed: list[Path] = []

    def datasets() -> Iterator[Encoded]:
        for path in files:
            try:
                file = read_answers_file(path, profile)
                derivation = batch.admit(derive(file.profile, file.answers, today), str(path))
                for problem in derivation.errors or derivation.warnings:
                    common.tell(file.describe(problem))
                if not derivation.errors:
                    yield batch.encode(derivation)
                    continue
            except (RecordTooLong, InvalidValue) as error:
                common.tell(f"{path}: error: {error}")
            except MarcsetError as error:
                common.tell(str(error))
            failed.append(path)

    built = datasets()
    if (first := next(built, None)) and batch.format:  # the first record's profile settles it
        if output:
            write_records(chain([first], built), batch.format, output)
        else:
            write_stream(chain([first], built), batch.format, sys.stdout.buffer)
    sys.exit(1 if failed else 0)
