"""Names of people, bodies and meetings, and uniform titles, as access points."""

import re
from collections.abc import Mapping, Sequence

from marcset.cataloging.articles import without_article
from marcset.cataloging.notes import read_field
from marcset.cataloging.outcomes import Outcomes, Remark
from marcset.cataloging.punctuation import punctuate, trimmed
from marcset.cataloging.titles import language_of
from marcset.errors import InvalidValue
from marcset.marc.codes import code_list
from marcset.marc.lines import looks_like_line
from marcset.marc.record import Field, Subfield
from marcset.text import fold, listed

KINDS = {"person": "00", "body": "10", "jurisdiction": "10", "meeting": "11", "title": "30"}
"""The last two digits of the tag."""

_LIFE_DATES = r", ((?:(?:active|approximately|born|died) )*-?\d{3,4}\??(?:-[\w ?]*)?)$"
_CORPORATE = r"(?i)\b(inc|ltd|llc|co|corp|universit\w+|institut\w+|dept|department|bureau)\b"


def main_entry(creator: Mapping[str, str] | None = None, languages: Sequence[str] = ()) -> Outcomes:
    if creator:
        yield from _access_point("1", creator, language_of(languages))


def added_entry(
    item: Mapping[str, str], languages: Sequence[str] = (), library_locations: Sequence[str] = ()
) -> Outcomes:
    for made in _access_point("7", item, language_of(languages)):
        yield made
        if isinstance(made, Field) and made.tag == "710":
            name = fold(" ".join(made.values("ab")))
            if any(fold(location) in name for location in library_locations):
                yield Remark("This names a part of the library. Locations go in the holdings.")


def name_parts(kind: str, name: str, dates: str = "") -> tuple[str, list[Subfield]]:
    """The first indicator and the subfields of a name, in any kind of heading."""
    if kind == "person":
        if not dates and (found := re.search(_LIFE_DATES, name[-60:])):
            name, dates = name.removesuffix(found[0]), found[1]
        surname_first = "," in name
        short, bracket, fuller = name.partition(" (")
        if not (bracket and short.endswith(".") and fuller.endswith(")")):
            short, fuller = name, ""
        return f"{surname_first:d}", [("a", short), ("q", fuller and f"({fuller}"), ("d", dates)]
    if kind == "title":
        return "0", [("a", f"{name} ({dates.strip('()')})" if dates else name)]
    dates = dates and f"({dates.strip('()')})"
    if kind == "meeting":
        return "2", [("a", name), ("d", dates)]
    first, *units = _units(f"{name} {dates}".strip())
    is_place = kind == "jurisdiction" or (units and code_list("areas").by_name(first))
    return "1" if is_place else "2", [("a", first), *(("b", unit) for unit in units)]


def _units(name: str) -> list[str]:
    """A body and its subordinate units, which a full stop that ends no abbreviation divides."""
    units = [""]
    for piece in re.split(r"(?<=\.) (?=[A-Z])", name):
        units[-1] = f"{units[-1]} {piece}".strip()
        whole_word = trimmed(piece, in_imprint=True) != piece and re.search(r"(\w{4}|\))\.$", piece)
        if whole_word and units[-1].count("(") == units[-1].count(")"):
            units[-1:] = [units[-1][:-1], ""]
    return [unit for unit in units if unit]


def _access_point(block: str, given: Mapping[str, str], language: str) -> Outcomes:
    name, kind = given["name"], given.get("kind", "")
    if looks_like_line(name):
        field = _typed(block, name)
        if "dates" in given and not field.get("d"):
            yield Remark("A MARC line carries its own dates, in $d.", part="dates", level="error")
    else:
        if not kind:
            kind = "person" if "," in name and not re.search(_CORPORATE, name) else "body"
            yield Remark(f"Taken for a {kind}. Say what kind of name it is.", part="kind")
        elif kind == "person" and " " in name and "," not in name:
            yield Remark("If this person has a surname, put it first: Doe, Jane.", part="name")
        name = trimmed(name, in_imprint=kind != "title")
        name = without_article(name, language) if kind == "title" else name
        first, subfields = name_parts(kind, name, given.get("dates", ""))
        field = Field.of(block + KINDS[kind], first + " ", *subfields)
    if not field.subfields:
        raise InvalidValue("This name is only punctuation.")
    if "role" in given and field.tag.endswith("30"):
        yield Remark("A title has no role, so this one is not used.", part="role")
    elif "role" in given:
        field = _with_role(field, code_list("relators").names[given["role"]])
    yield punctuate(field)


def _typed(block: str, line: str) -> Field:
    """A line copied from an authority record has a 1XX tag, whatever it is to be used as."""
    field = read_field(line)
    if field.tag[0] not in "17" or field.tag[1:] not in KINDS.values():
        tags = listed(block + digits for digits in dict.fromkeys(KINDS.values()))
        raise InvalidValue(f"This is a {field.tag}, but a name here is a {tags}.")
    if field.tag[0] == block:
        return field
    return Field(block + field.tag[1:], field.indicators[0] + " ", field.subfields)


def _with_role(field: Field, term: str) -> Field:
    code = "j" if field.tag.endswith("11") else "e"
    if term in map(trimmed, field.values(code)):
        return field
    words = [(each, trimmed(text, in_imprint=True)) for each, text in field.subfields[-1:]]
    subfields = [*field.subfields[:-1], *words]
    place = next((n for n, (each, _) in enumerate(subfields) if each in "014"), len(subfields))
    subfields.insert(place, (code, term))
    return field._replace(subfields=tuple(subfields))
