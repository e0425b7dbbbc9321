"""The answers that each field of a dataset's record may have come from.

These are guesses, and may be loose: a guess is used only if it gives its field back.
"""

import re
from collections.abc import Callable, Iterator
from typing import Any

from marcset.cataloging import articles
from marcset.cataloging.copying import is_access_link
from marcset.cataloging.deriving import NAMES, SUBJECTS, coded
from marcset.cataloging.punctuation import trimmed
from marcset.cataloging.titles import language_of, says_dataset
from marcset.marc.lines import write_line
from marcset.marc.record import Field, Record
from marcset.sources.marc import description
from marcset.sources.marc.clues import Clue, separately
from marcset.sources.marc.description import phrase
from marcset.text import clean

_Guess = dict[str, Any]
_SIDES = ("west", "east", "north", "south")
_LINKS = {"776": "other-form", "786": "source", "787": "related"}
_LINK_PARTS = {"i": "label", "s": "uniform_title", "t": "title", "b": "edition", "h": "extent"}
_LINK_PARTS |= {"k": "series", "w": "id"}
_NOTES = {"250": "edition", "516": "data_type", "520": "summary", "522": "coverage_note"}
_NOTES |= {"567": "methodology"}


def statements(record: Record, takes_suffix: bool) -> Iterator[Clue]:
    """Answers that are used even if their field says more. It then stands in for theirs."""
    languages = description.languages_of(record)
    yield Clue({"languages": languages}, "008/35-37, 041")
    yield Clue({"original_language": description.languages_of(record, "h")}, "041 $h")
    yield Clue({"areas": description.areas_of(record)}, "043")
    if field := record.get("245"):
        yield from separately(_title(field, language_of(languages), takes_suffix), "245")
    imprint = description.current_imprint(record) or Field("264")
    stated = {
        key: trimmed(clean(" ; ".join(map(_unmarked, imprint.values(code)))), in_imprint=True)
        for code, key in (("a", "place"), ("b", "publisher"), ("c", "date"))
    }
    stated = {key: text for key, text in stated.items() if "not identified]" not in text}
    yield from separately(stated, imprint.tag)
    yield Clue({"country": description.country_of(record, stated.get("place", ""))}, "008/15-17")
    if field := record.get("300"):
        yield from separately(_extent(field), "300")
    if field := next(filter(is_access_link, record.fields), None):
        yield Clue({"url": clean(field.get("u"))}, "856 $u")
    yield from _cartography(record)
    yield from _running_time(record)


def guesses(field: Field) -> Iterator[Clue]:
    tag = field.tag
    if tag in NAMES or tag in ("130", "730"):
        line = write_line(field)
        guess: _Guess = {"creator": line} if tag[0] == "1" else {"contributors": [line]}
    elif tag in SUBJECTS:
        guess = {"subjects": [write_line(field)]}
    elif tag in _NOTES:
        guess = {_NOTES[tag]: clean(field.get("a"))}
    else:
        guess = _READERS[tag](field) if tag in _READERS else {}
    yield Clue(guess, tag, field)


def shelving(holdings: Record) -> Iterator[Clue]:
    if field := holdings.get("852"):
        yield Clue({"location": clean(field.get("b"))}, "holdings 852 $b")
        if field.indicators[:1] == "0":
            yield Clue({"call_number": clean(" ".join(field.values("hi")))}, "holdings 852")
    if field := holdings.get("004"):
        yield Clue({"bib_id": clean(field.data)}, "holdings 004", field)
    for field in holdings.all("583"):
        yield from guesses(field)


def _unmarked(text: str) -> str:
    return text.rstrip(" ;:,")


def _title(field: Field, language: str, takes_suffix: bool) -> _Guess:
    answers = description.title_answers(field)
    title = answers.get("title", "")
    if not says_dataset(phrase(field, "anp")):
        answers["title_suffix"] = False
    elif takes_suffix and "title_parts" not in answers:
        bare = title.removesuffix(" dataset")
        answers["title"] = title if says_dataset(bare) or trimmed(bare) != bare else bare
    skipped = field.indicators[1:]
    if skipped.isdigit() and skipped != str(articles.nonfiling(title, language)):
        answers["nonfiling"] = skipped
    return answers


def _extent(field: Field) -> _Guess:
    count = re.match(r"([0-9]+) ", field.get("a"))
    files = re.search(r"\(([^()]+?) (?:text|image|video|audio|data) files?\)", field.get("a"))
    return {
        "carrier_count": count[1] if count and count[1] != "1" else "",
        "file_count": files[1] if files else "",
        "accompanying": phrase(field, "e"),
    }


def _running_time(record: Record) -> Iterator[Clue]:
    times = [coded(record, "running_time")]
    times += [field.data[1:4] for field in record.all("006") if field.data[:1] == "g"]
    for minutes in filter(str.isdigit, times):
        yield Clue({"running_time": minutes.lstrip("0")}, "006, 008")


def _cartography(record: Record) -> Iterator[Clue]:
    field = record.get("034")
    if field and all(box := [clean(field.get(code)) for code in "defg"]):
        sides = dict(zip(_SIDES, box, strict=True))
        yield Clue({**sides, "bbox_source": clean(field.get("2"))}, "034")
    if field := record.get("255"):
        if len(box := re.split("--|/", phrase(field, "c").strip("()"))) == len(_SIDES):
            yield Clue(dict(zip(_SIDES, map(clean, box), strict=True)), "255 $c")
        if (scale := phrase(field, "a")) != "Scale not given":
            yield Clue({"scale": scale}, "255 $a")
        yield Clue({"projection": phrase(field, "b")}, "255 $b")


def _files(field: Field) -> _Guess:
    of = phrase(field, "3")
    if field.get("a"):
        return {"file_type_of": of}
    if formats := [clean(text) for text in field.values("b")]:
        return {"encodings": [{"formats": formats, "of": of}]}
    return {"file_sizes": [{"size": phrase(field, "c"), "of": of}]}


def _issues(field: Field) -> _Guess:
    found = re.fullmatch(
        r"(?:Began with: (.+?))?(?:(?:; c|C)eased with: (.+))?", phrase(field, "a")
    )
    return {"first_issue": found[1], "last_issue": found[2]} if found else {}


def _contents(field: Field) -> _Guess:
    parts = []
    for text in field.values("t"):
        title = trimmed(clean(text).removesuffix("--"))
        found = re.fullmatch(r"(.+) \(([^()]*[0-9][^()]*)\)", title)
        parts.append({"title": found[1], "dates": found[2]} if found else {"title": title})
    return {"contents": parts}


def _described(field: Field) -> _Guess:
    note = phrase(field, "a")
    online = r"Description based on online resource(?: \(viewed (.+?)\))?(?:; title from (.+))?"
    if found := re.fullmatch(online, note):
        return {"described_from": "online", "viewed": found[1], "source": found[2]}
    if found := re.fullmatch(r"(?:Description based on (.+); t|T)itle devised by cataloger", note):
        return {"described_from": "devised", "source": found[1]}
    found = re.fullmatch(r"Description based on (.+) record", note)
    return {"described_from": "record", "source": found[1]} if found else {}


def _related(field: Field) -> _Guess:
    parts = {key: phrase(field, code) for code, key in _LINK_PARTS.items()}
    return {"related": [{"kind": _LINKS[field.tag], **parts}]}


def _graphics(field: Field) -> _Guess:
    objects = [trimmed(clean(text)) for text in field.values("b")]
    return {"object_types": objects, "image_format": phrase(field, "q")}


def _link(field: Field) -> _Guess:
    link = {"url": clean(field.get("u")), "label": phrase(field, "3")}
    return {"links": [link]} if field.indicators[1:] == "2" else {}


def _table(field: Field, **codes: str) -> _Guess:
    return {key: phrase(field, code) for key, code in codes.items()}


_READERS: dict[str, Callable[[Field], _Guess]] = {
    "024": lambda field: {"doi": clean(field.get("a"))},
    "050": lambda field: {"call_number": clean(" ".join(field.values("ab")))},
    "052": lambda field: {"geo_classes": [_table(field, area="a", subarea="b", place="d")]},
    "246": lambda field: {"variant_titles": [phrase(field, "a")]},
    "264": lambda field: _table(field, copyright_date="c") if field.indicators == " 4" else {},
    "347": _files,
    "352": _graphics,
    "362": _issues,
    "500": lambda field: {"notes": [clean(field.get("a"))]},
    "505": _contents,
    "538": lambda field: {"system_requirements": clean(field.get("a").partition(":")[2])},
    "565": lambda field: _table(field, unit_of_analysis="c", universe="d"),
    "583": lambda field: {"preservation": _table(field, action="a", date="c")},
    "588": _described,
    "653": lambda field: {"keywords": [phrase(field, "a")]},
    "655": lambda field: {"genres": [phrase(field, "a")]} if field.get("2") == "lcgft" else {},
    "740": lambda field: {"collection": phrase(field, "a").removesuffix(" dataset collection")},
    **dict.fromkeys(_LINKS, _related),
    "856": _link,
}
