"""Notes with a set wording, and fields that the cataloger types in MARC."""

import datetime
import re
from collections.abc import Mapping
from typing import Any

from marcset.cataloging.dates import spell_day
from marcset.cataloging.outcomes import Outcomes
from marcset.cataloging.punctuation import punctuate, with_ending
from marcset.errors import InvalidValue
from marcset.marc.lines import read_line
from marcset.marc.record import Field
from marcset.marc.validation import field_faults


def read_field(text: str) -> Field:
    """A MARC line that MARC 21 allows."""
    field = read_line(text)
    if field.tag in ("LDR", "008"):
        raise InvalidValue(f"The {field.tag} is derived from the answers, and cannot be typed.")
    if faults := field_faults(field):
        raise InvalidValue(faults[0].message)
    return field


def typed_field(item: Field) -> Outcomes:
    """Names and imprints have fixed marks. Other fields' marks depend on what they say."""
    yield punctuate(item) if re.fullmatch("[167](00|1[01])|264", item.tag) else with_ending(item)


def system_details(label: str, system_requirements: str = "") -> Outcomes:
    if needs := re.sub(rf"(?i)^{re.escape(label.rstrip(':'))} ?(: ?|$)", "", system_requirements):
        yield with_ending(Field.of("538", "  ", ("a", f"{label} {needs}")))


def day_of_cataloging(values: Mapping[str, Any]) -> list[str]:
    return [spell_day(values["cataloged_on"])] if "cataloged_on" in values else []


def source_of_description(
    described_from: str = "", source: str = "", viewed: datetime.date | None = None
) -> Outcomes:
    """As much of the wording as the answers support."""
    note = ""
    source = re.sub(r"(?i)^(description based on|title from) ", "", source)
    if described_from == "record" and source:
        note = f"Description based on {re.sub('(?i) record$', '', source)} record"
    elif described_from == "online":
        note = "Description based on online resource"
        note += f" (viewed {spell_day(viewed)})" if viewed else ""
        note += f"; title from {source}" if source else ""
    elif described_from == "devised":
        note = f"Description based on {source}; title" if source else "Title"
        note += " devised by cataloger"
    if note:
        yield with_ending(Field.of("588", "0 ", ("a", note)))
