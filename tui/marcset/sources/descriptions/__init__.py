"""Answers from a description that came with a dataset. Its format is told from its content."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from marcset.errors import FileError, InvalidValue
from marcset.sources.descriptions import (
    aardvark,
    datacite,
    datacite_xml,
    fgdc,
    huggingface,
    iso19139,
    kinds,
    parsing,
    schema_org,
)
from marcset.sources.descriptions.answers import prefill_from
from marcset.sources.descriptions.model import Description
from marcset.sources.descriptions.values import tables
from marcset.sources.suggestions import Prefill
from marcset.text import printable

__all__ = ["descriptions_in", "from_datacite", "is_description"]


def is_description(path: Path) -> bool:
    """Whether the file starts as a description does. It may still be damaged further on."""
    return kinds.is_known(parsing.head_of(path))


def descriptions_in(path: Path) -> list[Prefill]:
    """One for each dataset in the file, in its order, and never none."""
    try:
        found = [prefill_from(each) for each in _described(parsing.text_of(path))]
        if not any(each.answers.keys() - {"format"} for each in found):
            raise InvalidValue("is a description, but none of its facts are filled in.")
    except InvalidValue as error:
        raise FileError(printable(f"{path}: {error}")) from None
    return found


def from_datacite(reply: Mapping[str, Any]) -> Prefill:
    """From a reply of DataCite's API, or its attributes. Raises InvalidValue for anything else."""
    found = next(datacite.read(reply), None) if isinstance(reply, Mapping) else None
    if not found:
        raise InvalidValue(f"The reply describes no dataset.{kinds.complaint_in(reply)}")
    return prefill_from(found)


def _described(text: str) -> list[Description]:
    syntax = kinds.syntax_of(text)
    if syntax == "xml":
        kinds.refuse_web_page(text)
        root = parsing.parse_xml(text)
        found = [*datacite_xml.read(root), *fgdc.read(root), *iso19139.read(root)]
        if not found:
            raise kinds.unknown_xml(root)
    elif syntax == "json":
        value = parsing.parse_json(text)
        if not (found := list(_in_json(value))):
            raise kinds.unknown_json(value)
    elif syntax == "card":
        found = [huggingface.read(text)]
    else:
        raise kinds.unknown_text(text)
    return found


def _in_json(value: object) -> Iterator[Description]:
    for table in tables(value):
        yield from [*datacite.read(table)] or [*schema_org.read(table)] or aardvark.read(table)
