"""Where a field or a record departs from MARC 21."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from marcset.marc.definitions import Definition, definition, is_local
from marcset.marc.layouts import FILL, Position, layout, material_label, material_of
from marcset.marc.record import Field, Record
from marcset.marc.structure import flaws
from marcset.text import counted, listed, printable, quoted

_MAIN_ENTRIES = ("100", "110", "111", "130")
# MARC 21 lets these two kinds of 007 stop before their preservation details.
_SHORT_007 = {"c": 6, "m": 8}
_MOST_CODES_TO_LIST = 30
_LINKAGE = re.compile(r"(0[1-9][0-9]|[1-9][0-9]{2})-[0-9]{2}")


class Fault(NamedTuple):
    where: str
    """A tag, or a tag and a position: 245, LDR/06, 008/07-10."""
    message: str


def field_faults(field: Field, holdings: bool = False) -> list[Fault]:
    """The faults of a field by itself. That leaves out 008/18-34, which the Leader governs."""
    return _field_faults(field, "holdings" if holdings else "")


def record_faults(record: Record) -> list[Fault]:
    """The faults of the Leader, then of each field, then of repeated fields."""
    material = material_of(record.leader)
    faults = field_faults(Field("LDR", data=record.leader), record.is_holdings)
    for field in record.fields:
        faults += _field_faults(field, material)
    return [*faults, *_repeated_fields(record)]


def _field_faults(field: Field, material: str) -> list[Fault]:
    tag, holdings = field.tag, material == "holdings"
    if tag == "LDR":
        return list(_fixed_faults(field, "holdings" if holdings else ""))
    messages = list(flaws(field)) or list(_content_faults(field, holdings))
    if messages:
        return [Fault(printable(tag), message) for message in dict.fromkeys(messages)]
    if tag in ("006", "007", "008"):
        return list(_fixed_faults(field, material if tag == "008" else field.data[0]))
    return []


def _content_faults(field: Field, holdings: bool) -> Iterator[str]:
    tag = field.tag
    known = definition(tag, holdings)
    if is_local(tag):
        yield from _local_faults(field)
    elif not known:
        kind = "holdings" if holdings else "bibliographic"
        yield f"{tag} is not a current field of a MARC 21 {kind} record."
    elif field.is_control:
        yield from _control_faults(field)
    elif tag == "880":
        yield from _alternate_script_faults(field, holdings)
    else:
        yield from _defined_faults(field, known)
    for code, value in field.subfields:
        if not value.strip():
            yield f"The {tag} has an empty ${code}. Fill it in or take it out."


def _control_faults(field: Field) -> Iterator[str]:
    if not field.data.strip():
        yield f"The {field.tag} is empty."
    elif field.tag == "005" and not _is_timestamp(field.data):
        yield f"The 005 is {quoted(field.data)}. It must be a date and time as yyyymmddhhmmss.f."


def _is_timestamp(data: str) -> bool:
    try:
        datetime.strptime(data, "%Y%m%d%H%M%S.%f")
    except ValueError:
        return False
    return bool(re.fullmatch(r"[0-9]{14}\.[0-9]", data))


def _local_faults(field: Field) -> Iterator[str]:
    if not re.fullmatch("[0-9a-z ]{2}", field.indicators):
        yield (
            f"The indicators of the {field.tag} are {_shown(field.indicators)}. "
            "Each may be a blank, a digit or a small letter."
        )
    for code, _ in field.subfields:
        if not re.fullmatch("[0-9a-z]", code):
            yield f"The {field.tag} has ${code}. A subfield code is a small letter or a digit."


def _alternate_script_faults(field: Field, holdings: bool) -> Iterator[str]:
    linkage = _LINKAGE.match(field.get("6"))
    if not linkage:
        yield "The 880 needs a $6 that names the field it stands for, as in 245-01."
    elif is_local(linkage[1]):
        yield from _local_faults(field)
    elif known := definition(linkage[1], holdings):
        yield from _defined_faults(field, known._replace(subfields={**known.subfields, "6": False}))
    else:
        yield f"The $6 of the 880 names {linkage[1]}, which is not a current MARC 21 field."


def _defined_faults(field: Field, known: Definition) -> Iterator[str]:
    name = field.tag if field.tag == known.tag else f"{field.tag} for {known.tag}"
    ordinals = ("first", "second")
    for ordinal, found, allowed in zip(ordinals, field.indicators, known.indicators, strict=True):
        if found not in allowed:
            yield f"The {ordinal} indicator of the {name} is {_shown(found)}. {_may_be(allowed)}"
    for code, count in Counter(code for code, _ in field.subfields).items():
        if code not in known.subfields:
            codes = " ".join(f"${each}" for each in known.subfields)
            yield f"The {name} cannot have ${code}. Its subfields are {codes}."
        elif count > 1 and not known.subfields[code]:
            yield f"The {name} has ${code} {count} times. It may have only one."


def _repeated_fields(record: Record) -> Iterator[Fault]:
    counts = Counter(field.tag for field in record.fields)
    for tag, count in counts.items():
        known = definition(tag, record.is_holdings)
        if count > 1 and known and not known.repeatable:
            yield Fault(tag, f"The record has {count} {tag} fields. It may have only one.")
    main_entries = [tag for tag in counts if tag in _MAIN_ENTRIES]
    if len(main_entries) > 1:
        tags = listed(main_entries, "and")
        yield Fault(main_entries[1], f"The record has {tags}. It may have only one 1XX.")


def _fixed_faults(field: Field, kind: str) -> Iterator[Fault]:
    tag, data = field.tag, field.data
    positions = layout(tag, kind)
    if tag in ("006", "007") and not positions[0].accepts(kind):
        positions = positions[:1]
    elif len(data) not in (lengths := _lengths(tag, kind)):
        # Every position after a missing character would be a fault too, and none would help.
        yield Fault(tag, _length_message(field, kind, lengths))
        return
    for position in positions:
        if position.start < len(data) and (message := _position_message(position, data)):
            yield Fault(f"{tag}/{position.span}", message)


def _lengths(tag: str, kind: str) -> list[int]:
    full = layout(tag, kind)[-1].end
    return [_SHORT_007[kind], full] if tag == "007" and kind in _SHORT_007 else [full]


def _length_message(field: Field, kind: str, lengths: list[int]) -> str:
    name = "Leader" if field.tag == "LDR" else field.tag
    if field.tag == "007":
        name += f" ({material_label('007', kind).lower()})"
    found = counted(len(field.data), "character")
    return f"The {name} has {found}. It must have {listed(map(str, lengths))}."


def _position_message(position: Position, data: str) -> str:
    value = position.read(data)
    if position.accepts(value) and (not position.code_list or position.meaning(value)):
        return ""
    if position.name == "undefined":
        return f"This position is undefined and holds {_shown(value)}. It should be blank."
    return f"{position.label} is {_shown(value)}. {_expectation(position)}"


def _expectation(position: Position) -> str:
    if position.holds_several:
        codes = ", ".join(code for code in position.codes if code not in (" ", FILL))
        return f"It takes up to {position.length} of {codes}, followed by blanks."
    if not position.codes:
        return f"It must be {position.shape}."
    if len(position.codes) > _MOST_CODES_TO_LIST:
        return "MARC 21 has no such code."
    return _may_be(position.codes, position.shape)


def _may_be(codes: Iterable[str], other: str = "") -> str:
    choices = [code if code.strip() else "blank" for code in codes] + ([other] if other else [])
    return f"It {'may' if len(choices) > 1 else 'must'} be {listed(choices)}."


def _shown(value: str) -> str:
    if "#" in value:
        return f'"{printable(value)}" (a real #, not a blank)'
    return f'"{printable(value.replace(" ", "#"))}"' if value.strip(" ") else "blank"
