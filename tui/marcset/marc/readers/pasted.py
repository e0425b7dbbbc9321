"""A record copied as text from a cataloging client or a catalog's staff view."""

from marcset.errors import InvalidValue
from marcset.marc.lines import looks_like_line, read_line
from marcset.marc.record import Record


def looks_pasted(text: str) -> bool:
    """Whether `text` is several lines of a MARC record, and not prose."""
    return sum(map(looks_like_line, text.splitlines())) >= 3


def read_pasted(text: str) -> Record:
    """The record that `text` shows. Raises InvalidValue naming the line."""
    leader, fields = "00000nam a2200000 i 4500", []
    for number, line in enumerate(text.splitlines(), start=1):
        try:
            if line.strip() and (field := read_line(line)).tag == "LDR":
                leader = field.data
            elif line.strip():
                fields.append(field)
        except InvalidValue as error:
            raise InvalidValue(f"Line {number}: {error}") from None
    return Record(leader, tuple(fields))
