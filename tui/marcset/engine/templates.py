"""Fields as a profile writes them: `250 __ $a {edition}`.

A template is split into subfields before any answer is put in, and an answer is never read
again, so a `$` or a brace in it stays text.
"""

import re
from functools import cache
from typing import NamedTuple

from marcset.engine.conditions import Values
from marcset.marc.lines import read_line
from marcset.marc.record import Field

_PLACEHOLDER = re.compile(r"\{([\w.|]+)\}")
_CODED = re.compile(r"(LDR|008)|(00[67]) (\w)")


class Template(NamedTuple):
    """A field to fill in or, with no `field`, a fixed field whose positions rules will set."""

    tag: str
    field: Field | None = None
    kind: str = ""

    def fill(self, values: Values) -> Field | None:
        """The field, less the subfields that have no answer. A list repeats its subfield."""
        assert self.field
        if self.field.is_control:
            data = fill_text(self.field.data, values)
            return self.field._replace(data=data) if data else None
        subfields = tuple(
            (code, text)
            for code, pattern in self.field.subfields
            for text in _fill(pattern, values)
        )
        return Field(self.tag, self.field.indicators, subfields) if subfields else None


@cache
def read_template(line: str) -> Template:
    if coded := _CODED.fullmatch(line):
        return Template(coded[1] or coded[2], kind=coded[3] or "")
    field = read_line(line)
    return Template(field.tag, field)


def placeholders(text: str) -> list[str]:
    return [name for found in _PLACEHOLDER.findall(text) for name in found.split("|")]


def fill_text(pattern: str, values: Values) -> str:
    return "".join(_fill(pattern, values))


def _fill(pattern: str, values: Values) -> tuple[str, ...]:
    """Nothing if an answer is missing. {a|b} takes the first of the two that has a value."""
    if "{" not in pattern:
        return (pattern,)
    pieces = list(_split(pattern))
    for place in range(1, len(pieces), 2):
        value = next(filter(None, map(values.get, pieces[place].split("|"))), None)
        if value is None:
            return ()
        if type(value) is not tuple:
            pieces[place] = str(value)
        elif len(pieces) == 3:
            return tuple(f"{pieces[0]}{item}{pieces[2]}" for item in value)
        else:
            pieces[place] = ", ".join(map(str, value))
    return ("".join(pieces),)


@cache
def _split(pattern: str) -> tuple[str, ...]:
    return tuple(_PLACEHOLDER.split(pattern))
