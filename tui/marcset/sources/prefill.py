"""From any source to answers. What a source is, is told from its content."""

import datetime
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from marcset.cataloging.dates import estimated_date
from marcset.engine.profile import Profile
from marcset.errors import FileError
from marcset.sources import marc
from marcset.sources.suggestions import Prefill
from marcset.text import counted

_MOST_LISTED = 200


class SeveralRecords(FileError):
    """A file holds more than one record, and none was chosen. The message lists them."""


def prefill(
    source: str,
    profile: Profile,
    today: datetime.date,
    mode: str | None = None,
    number: int | None = None,
) -> Prefill:
    # MARC is the only kind so far, and its reader says why any other file is not MARC.
    found = _chosen(Path(source), number)
    mode = mode or marc.default_mode(found.record)
    result = marc.from_record(profile, found.record, found.holdings, mode, today)
    return replace(result, warnings=(*found.warnings, *result.warnings))


def with_date(result: Prefill, received: str = "") -> Prefill:
    """The estimated date written out, in place of the year received that it follows.

    In a file that is the plainer of the two: there is one date, and editing it works.
    """
    answers = dict(result.answers)
    year = answers.pop("received", "")
    date = estimated_date(answers.get("source_year", ""), year and (received or year))
    if not date:
        return replace(
            result, answers=result.answers | ({"received": received} if year and received else {})
        )
    origins = {**result.origins, "date": "the source's first year and the year received"}
    return replace(result, answers=answers | {"date": date.text}, origins=origins)


def _chosen(path: Path, number: int | None) -> marc.Found:
    first, lines, count = None, [], 0
    for each in marc.records_in(path):
        if each.number == number:
            first, count = each, 1
            break
        first, count = first or each, count + 1
        if count <= _MOST_LISTED:
            about = (
                f"{each.title}  ({each.summary})"
                if isinstance(each, marc.Found)
                else f"Broken: {each.error}"
            )
            lines.append(f"{each.number:>4}  {about.removesuffix('  ()')}")
    if first is None:
        raise FileError(f"{path} has no bibliographic record.")
    if number not in (None, first.number):
        raise FileError(
            _listing(f"{path} has no bibliographic record {number}. It has:", lines, count)
        )
    if count > 1:
        heading = f"{path} has {counted(count, 'record')}. Choose one with --record N:"
        raise SeveralRecords(_listing(heading, lines, count))
    if not isinstance(first, marc.Found):
        raise FileError(f"{path}: record {first.number}: {first.error}")
    return first


def _listing(heading: str, lines: Iterable[str], count: int) -> str:
    more = [f"and {count - _MOST_LISTED:,} more"] if count > _MOST_LISTED else []
    return "\n".join((heading, *lines, *more))
