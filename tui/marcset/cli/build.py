"""`marcset build`."""

import datetime
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from marcset.cli import common
from marcset.engine.derive import derive
from marcset.errors import InvalidValue, MarcsetError, RecordTooLong
from marcset.export import HOLDINGS_MODES, Encoded, encode, write_records, write_stream
from marcset.marc.writers import FORMATS
from marcset.sources.answers_file import read_answers_file


@click.command("build")
@click.argument("files", nargs=-1, required=True, type=common.FILE, metavar="FILE...")
@common.output_option
@click.option(
    "--to",
    type=click.Choice(list(FORMATS), case_sensitive=False),
    help="The format. Default: that of OUT's extension, else mrk.",
)
@click.option(
    "--holdings",
    type=click.Choice(HOLDINGS_MODES, case_sensitive=False),
    help="Where holdings go; separate writes OUT-holdings. Default: as the profile says.",
)
@common.profile_option
def command(
    files: tuple[Path, ...],
    output: Path | None,
    to: str | None,
    holdings: str | None,
    profile: str | None,
) -> None:
    """Make records from answers files."""
    if holdings == "separate" and not output:
        raise click.UsageError("--holdings separate writes two files, so it needs -o OUT.")
    common.refuse_to_overwrite(output, files)
    chosen, today = common.choose_format(to, output, FORMATS, "mrk"), datetime.date.today()
    failed: list[Path] = []

    def datasets() -> Iterator[Encoded]:
        for path in files:
            try:
                file = read_answers_file(path, profile)
                derivation = derive(file.profile, file.answers, today)
                for problem in derivation.errors or derivation.warnings:
                    common.tell(file.describe(problem))
                if not derivation.errors:
                    yield encode(derivation, chosen, holdings)
                    continue
            except (RecordTooLong, InvalidValue) as error:
                common.tell(f"{path}: error: {error}")
            except MarcsetError as error:
                common.tell(str(error))
            failed.append(path)

    if output:
        write_records(datasets(), chosen, output)
    else:
        write_stream(datasets(), chosen, sys.stdout.buffer)
    sys.exit(1 if failed else 0)
