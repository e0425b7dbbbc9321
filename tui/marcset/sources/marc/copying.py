"""A dataset's record as answers that give it back.

A field is read into answers if deriving from them gives the same field, punctuation aside.
Whatever is left over is carried.
"""

import datetime
from collections.abc import Iterator
from typing import Any

from marcset.cataloging import copying as rules
from marcset.cataloging.verbatim import write_verbatim
from marcset.engine.derivation import Derivation, Entry
from marcset.engine.derive import derive
from marcset.engine.profile import Profile
from marcset.marc.record import Field, Record
from marcset.marc.structure import flaws
from marcset.sources.coded import coded_answers, is_own
from marcset.sources.marc import fields
from marcset.sources.marc.clues import Clue, separately, sift
from marcset.sources.marc.codes import carried_codes, coded_pairs
from marcset.sources.marc.description import composed, current_imprint
from marcset.sources.suggestions import Prefill


def copied_from(
    profile: Profile, source: Record, holdings: Record | None, today: datetime.date
) -> Prefill:
    record, warnings = _writable(source), []
    if holdings and not is_own(profile, record):
        warnings.append("The holdings are another library's, so they are left out.")
        holdings = None
    holdings = _writable(holdings) if holdings else None
    clues = _clues(profile, record, holdings, today)
    answers, origins, derivation = sift(profile, clues, today, _gives_its_field_back)
    for whole, key, codes in (
        (record, "carried_fields", "carried_codes"),
        (holdings, "carried_holdings", "carried_holdings_codes"),
    ):
        entries = [e for e in derivation.entries if e.in_holdings == (whole is holdings)]
        if whole and entries:
            found = {key: _carried_fields(whole, entries), codes: carried_codes(whole, entries)}
            answers |= {name: items for name, items in found.items() if items}
            origins |= {name: "the source record" for name, items in found.items() if items}
        elif whole:
            warnings.append("The holdings give no location that can be used, so they are left out.")
    return Prefill(answers, origins, tuple(warnings), source, "copy")


def _writable(record: Record) -> Record:
    sound = (field for field in map(composed, record.fields) if not any(flaws(field)))
    return record._replace(fields=tuple(dict.fromkeys(sound)))


def _clues(
    profile: Profile, record: Record, holdings: Record | None, today: datetime.date
) -> Iterator[Clue]:
    yield Clue({"copied": True}, "the source record")
    if field := record.get("040"):
        yield Clue({"cataloging_source": write_verbatim(field)}, "040")
    coded = coded_answers(profile, record, holdings)
    for clue in separately(coded, ""):
        question = profile.questions.get(next(iter(clue.answers)))
        yield clue._replace(origin=question.fields if question else "")
    given = derive(profile, coded, today)
    takes_suffix = "format" in coded and "title_suffix" in given.reading.asked
    yield from fields.statements(record, takes_suffix)
    for field in record.fields:
        if not any(
            rules.alike(field, entry.field)
            for entry in given.entries
            if entry.field.tag == field.tag
        ):
            yield from fields.guesses(field)
    if holdings:
        yield from fields.shelving(holdings)


def _gives_its_field_back(clue: Clue, derivation: Derivation) -> bool:
    if not derivation.reading.asked.issuperset(clue.answers):
        return False
    field = clue.field
    return field is None or any(
        entry.field.tag == field.tag and rules.alike(field, entry.field)
        for entry in derivation.entries
    )


def _carried_fields(record: Record, entries: list[Entry]) -> list[Any]:
    derived = [entry.field for entry in entries if not entry.positions]
    # Every link to the data must go when the data turns out to be mediated.
    links = list(filter(rules.is_access_link, record.fields))
    left = [
        field
        for field in record.fields
        if not any(field.tag == each.tag and rules.alike(field, each) for each in derived)
        or (len(links) > 1 and field in links)
    ]
    free = [
        f
        for f in derived
        if not any(rules.alike(f, each) for each in record.all(f.tag) if each not in left)
    ]
    absorbed = [record.get("008"), record.get("040"), *(f for f, _ in coded_pairs(record, entries))]
    carried: list[Any] = []
    for field in left:
        if field in absorbed or field.tag == "008":
            continue
        match = next((each for each in free if _stands_in(field, each, record)), None)
        if match and field.tag not in ("300", "856"):
            free.remove(match)
        # With the carrier still unanswered, there is no derived 300 to name yet.
        replaced = write_verbatim(match) if match else ""
        if field.tag == "300" and not any(each.tag == "300" for each in derived):
            replaced = "300"
        line = write_verbatim(field)
        carried.append({"field": line, "instead_of": replaced} if replaced else line)
    return carried


def _stands_in(field: Field, derived: Field, record: Record) -> bool:
    if field.tag == "040" or (rules.is_imprint(field) and field != current_imprint(record)):
        return False
    return rules.corresponds(field, derived)
