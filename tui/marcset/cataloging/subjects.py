"""Subject headings and genre terms."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from marcset.cataloging.names import KINDS, name_parts
from marcset.cataloging.notes import read_field
from marcset.cataloging.outcomes import Outcomes, Remark
from marcset.cataloging.places import countries_of
from marcset.cataloging.punctuation import punctuate, trimmed
from marcset.cataloging.titles import read_phrase
from marcset.errors import InvalidValue
from marcset.marc.codes import code_list
from marcset.marc.lines import looks_like_line
from marcset.marc.record import Field, Subfield
from marcset.text import quoted

_FORMS = frozenset(
    re.split(
        r"; |\n",
        """abstracts; aerial photographs; aerial views; anecdotes; archives; atlases
bathymetric maps; bibliography; biography; blogs; book reviews; caricatures and cartoons
case studies; cases; catalogs; census; charts, diagrams, etc.; chronology; classification
comic books, strips, etc.; concordances; congresses; correspondence; cross-cultural studies
databases; diaries; dictionaries; directories; discography; drama; early works to 1800
encyclopedias; exhibitions; facsimiles; fiction; folklore; gazetteers; genealogy
glossaries, vocabularies, etc.; guidebooks; handbooks, manuals, etc.; humor; illustrations
index maps; indexes; interviews; inventories; juvenile fiction; juvenile literature
longitudinal studies; maps; maps, manuscript; maps, physical; maps, topographic; miscellanea
newspapers; observations; pamphlets; periodicals; personal narratives; phonetic transcriptions
photographs; pictorial works; poetry; portraits; posters; quotations; registers
remote-sensing images; remote-sensing maps; reviews; scores; sermons; software
songs and music; sources; specimens; statistics; statistics, medical; statistics, vital; tables
terminology; textbooks; texts; translations; treaties""",
    )
)
_PERIOD = r"(?i)(to |ca\. )?\d{1,4}(st|nd|rd|th)?\b(?! [a-z]{2,}s?\b(?<!century)(?<!centuries)).*|.*, (ca\. |to )?\d{3,4}(-\d{0,4})?"
_MOVING_IMAGES = (
    r"(?i)(^film clips|films|motion pictures|programs|newsreels|videos|video recordings|footage)$"
)


def subject_heading(item: Mapping[str, str]) -> Outcomes:
    field = _heading(item["heading"], item.get("kind", ""))
    yield field
    guessed = "kind" not in item and not looks_like_line(item["heading"])
    if guessed and field.tag == "650" and (likely := _likely_kind(field.get("a"))):
        yield Remark(f"Coded as a topic. If it names a {likely}, say so.", part="kind")


def areas_in_subjects(values: Mapping[str, Any]) -> Iterator[str]:
    for subject in values.get("subjects", ()):
        try:
            field = _heading(subject["heading"], subject.get("kind", ""))
        except InvalidValue:
            continue
        for name in map(trimmed, field.values("az" if field.tag == "651" else "z")):
            if code := _area(name) or _area(_qualifier(name)):
                yield code


def read_genre(text: str) -> str:
    term = read_phrase(text)
    return term[0].upper() + term[1:]


def moving_image_genre(term: str, genres: Sequence[str] = ()) -> Outcomes:
    """The general term, unless the cataloger has chosen a kind of moving image."""
    if not any(re.search(_MOVING_IMAGES, g) and g != "Computer programs" for g in genres):
        yield punctuate(Field.of("655", " 7", ("a", term), ("2", "lcgft")))


@lru_cache(maxsize=1024)
def _heading(text: str, kind: str) -> Field:
    if looks_like_line(text):
        field = read_field(text)
        if field.tag[0] != "6":
            raise InvalidValue(f"This is a {field.tag}, but a subject is a 6XX.")
        return punctuate(field)
    main, *rest = (trimmed(part.strip()) for part in re.split("--(?!-)|—| – | > ", text))
    if not main or not all(rest):
        raise InvalidValue(f"{quoted(text)} has an empty part. Put words on each side of --.")
    if blank := re.search(r"(?:^|--|Spoken |Written )(\[[^\[\]]*\])(?=--|$)", text):
        raise InvalidValue(f"Put your own words in place of {blank[1]}.")
    kind = kind or ("place" if _area(main) else "topic")
    if kind in ("place", "topic"):
        tag, first, subfields = "651" if kind == "place" else "650", " ", [("a", main)]
    else:
        tag, (first, subfields) = "6" + KINDS[kind], name_parts(kind, main)
    return punctuate(Field.of(tag, first + "0", *subfields, *_subdivisions(rest)))


def _subdivisions(parts: list[str]) -> list[Subfield]:
    subfields: list[Subfield] = []
    is_last = True  # a form that is subdivided further has become a topic
    for part in reversed(parts):
        is_last = is_last and (part.lower() in _FORMS or bool(re.match(r"Census, \d", part)))
        is_period = re.fullmatch(_PERIOD, part[:200])
        subfields.append(
            ("v" if is_last else "z" if _area(part) else "y" if is_period else "x", part)
        )
    return subfields[::-1]


def _area(name: str) -> str | None:
    return code_list("areas").by_name(name) if name else None


def _qualifier(name: str) -> str:
    return name.rpartition("(")[2][:-1] if name.endswith(")") else ""


def _likely_kind(name: str) -> str:
    if re.fullmatch(r"[A-Z][\w'-]+(?<!War), [A-Z][\w .()-]+, \d{4}-(\d{4})?\.?", name[:200]):
        return "person"
    qualifier = _qualifier(name)
    return "place" if qualifier and countries_of(qualifier) else ""
