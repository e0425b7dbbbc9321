"""The MARCMaker text format, as MarcEdit reads and writes it."""

import re
from collections.abc import Iterator

from marcset.errors import InvalidValue
from marcset.marc.mnemonics import RESERVED, decoded
from marcset.marc.record import Field, Record
from marcset.marc.structure import require_sound
from marcset.text import quoted

_MNEMONICS = str.maketrans({character: f"{{{name}}}" for name, character in RESERVED.items()})
_LINE = re.compile(r"=([0-9A-Za-z]{3})(?:  ?(.*))?")
_DATA_FIELD = re.compile(r"(..)((?:\$.[^$]*)*)")
_SUBFIELD = re.compile(r"\$(.)([^$]*)")


def write_mrk(record: Record) -> str:
    """A line for each field. The Leader is written as it is given."""
    require_sound(record)
    fields = (Field("LDR", data=record.leader), *record.fields)
    return "".join(f"={field.tag}  {_content(field)}\n" for field in fields)


def read_mrk(text: str) -> list[Record]:
    """Every record in `text`. Each starts at its Leader."""
    records: list[tuple[str, list[Field]]] = []
    for number, field in _fields(text):
        if field.tag in ("LDR", "000"):
            records.append((field.data, []))
        elif records:
            records[-1][1].append(field)
        else:
            raise InvalidValue(f"Line {number}: a record must start with =LDR, not ={field.tag}.")
    return [Record(leader, tuple(fields)) for leader, fields in records]


def _content(field: Field) -> str:
    if field.is_control:
        return field.data.translate(_MNEMONICS).replace(" ", "\\")
    subfields = (f"${code}{value.translate(_MNEMONICS)}" for code, value in field.subfields)
    return field.indicators.replace(" ", "\\") + "".join(subfields)


def _fields(text: str) -> Iterator[tuple[int, Field]]:
    # Not splitlines, which also breaks at characters that a value may hold.
    for number, line in enumerate(re.split(r"\r\n?|\n", text), start=1):
        # Files that were joined end to end have a byte-order mark at each seam.
        line = line.removeprefix("\ufeff")
        if line.strip(" \t\x1a"):
            yield number, read_field(number, line)


def read_field(number: int, line: str) -> Field:
    """The field on line `number`."""
    match = _LINE.fullmatch(line)
    if not match:
        raise InvalidValue(f"Line {number}: {quoted(line)} does not start with = and a tag.")
    tag, content = match.groups("")
    if Field(tag).is_control:
        return Field(tag, data=decoded(content.replace("\\", " ")))
    parts = _DATA_FIELD.fullmatch(content)
    if not parts:
        raise InvalidValue(
            f"Line {number}: the {tag} needs two indicators and then subfields, each a $ with "
            "its code. A dollar sign in the text is written {dollar}."
        )
    subfields = tuple((code, decoded(value)) for code, value in _SUBFIELD.findall(parts[2]))
    return Field(tag, parts[1].replace("\\", " "), subfields)
