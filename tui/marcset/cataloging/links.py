"""Addresses, identifiers and links to other records."""

import re
from collections.abc import Mapping, Sequence
from urllib.parse import unquote

from marcset.cataloging.articles import without_article
from marcset.cataloging.outcomes import Outcomes
from marcset.cataloging.punctuation import punctuate
from marcset.cataloging.titles import language_of
from marcset.errors import InvalidValue
from marcset.marc.record import Field
from marcset.text import quoted

_ACCESS_METHODS = {"http": "4", "https": "4", "ftp": "1", "ftps": "1", "sftp": "1"}
_LINKS = {
    "other-form": ("776", "Also issued as"),
    "source": ("786", "Based on (work)"),
    "related": ("787", "Related work"),
}


def read_url(text: str) -> str:
    url = text[1:-1].strip() if text[0] + text[-1] == "<>" else text
    found = re.match(r"([A-Za-z]+)://[^/?#\s]", url)
    if not found or found[1].lower() not in _ACCESS_METHODS:
        raise InvalidValue(f"{quoted(text)} is not a web address. Start it with https://.")
    if " " in url:
        raise InvalidValue(f"{quoted(text)} has a space in it. Remove it, or write it as %20.")
    return url


def read_doi(text: str) -> str:
    doi = re.sub(r"(?i)^(doi: ?|(https?://)?(dx\.|www\.)?doi\.org/)", "", text)
    doi = unquote(doi) if "doi.org/" in text.lower() else doi
    if not re.fullmatch(r"10\.[0-9][0-9.]{3,}/\S+", doi) or not doi.isprintable():
        raise InvalidValue(f"{quoted(text)} is not a DOI, which looks like 10.1234/abcd.")
    return doi


def electronic_location(
    address: str, relationship: str, text: str = "", materials: str = ""
) -> Outcomes:
    if address:
        method = _ACCESS_METHODS.get(address.partition(":")[0].lower(), " ")
        yield Field.of("856", method + relationship, ("3", materials), ("y", text), ("u", address))


def linking_entry(item: Mapping[str, str], languages: Sequence[str] = ()) -> Outcomes:
    if not item.keys() & {"title", "uniform_title"}:
        raise InvalidValue("A link to another record needs its title.")
    tag, label = _LINKS[item["kind"]]
    language = language_of(languages)
    parts = {
        "i": item.get("label", label),
        "s": without_article(item.get("uniform_title", ""), language),
        "t": without_article(item.get("title", ""), language),
        "b": item.get("edition"),
        "h": item.get("extent"),
        "k": item.get("series"),
        "w": item.get("id"),
    }
    yield punctuate(Field.of(tag, "08", *parts.items()))
