"""Every function that a profile may name. A profile can run nothing else."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any, TypeVar

from marcset.cataloging import (
    cartography,
    coordinates,
    dates,
    extent,
    holdings,
    imprint,
    links,
    names,
    notes,
    plain_text,
    subjects,
    titles,
)
from marcset.cataloging.outcomes import Outcomes
from marcset.errors import InvalidValue
from marcset.text import did_you_mean, quoted

_T = TypeVar("_T")


class Builder:
    """A rule's `make`. Its parameters are filled by name: from `with`, answers and settings."""

    def __init__(self, function: Callable[..., Outcomes], tags: str = "", sets: str = "") -> None:
        self.function = function
        self.tags = tuple(tags.split())
        self.positions = tuple(sets.split())

    @cached_property
    def parameters(self) -> Mapping[str, inspect.Parameter]:
        return inspect.signature(self.function).parameters

    @property
    def required(self) -> list[str]:
        return [name for name, each in self.parameters.items() if each.default is each.empty]


_BUILDERS = {
    each.function.__name__: each
    for each in (
        Builder(cartography.classification, "052"),
        Builder(cartography.coded_data, "034"),
        Builder(cartography.graphic_representation, "352"),
        Builder(cartography.mathematical_data, "255"),
        Builder(cartography.projection_code, sets="projection"),
        Builder(cartography.relief_codes, sets="relief"),
        Builder(extent.encoding_formats, "347"),
        Builder(extent.physical_description, "300"),
        Builder(holdings.call_number_field, "050"),
        Builder(holdings.shelf_location, "852"),
        Builder(imprint.copyright_notice, "264"),
        Builder(imprint.country_code, sets="place_of_publication"),
        Builder(imprint.date_codes, sets="type_of_date date_1 date_2"),
        Builder(imprint.date_entered, sets="date_entered report_date"),
        Builder(imprint.issues_note, "362"),
        Builder(imprint.language_code, sets="language"),
        Builder(imprint.language_field, "041"),
        Builder(imprint.publication, "264"),
        Builder(links.electronic_location, "856"),
        Builder(links.linking_entry, "776 786 787"),
        Builder(names.added_entry, "700 710 711 730"),
        Builder(names.main_entry, "100 110 111 130"),
        Builder(notes.carried_code),
        Builder(notes.carried_field, "XXX"),
        Builder(notes.modifying_agency, "040"),
        Builder(notes.source_of_description, "588"),
        Builder(notes.system_details, "538"),
        Builder(notes.typed_field, "XXX"),
        Builder(plain_text.accession_number),
        Builder(plain_text.bgn_name),
        Builder(plain_text.bracketed_title),
        Builder(plain_text.descriptor),
        Builder(plain_text.inverted_name),
        Builder(plain_text.language_name),
        Builder(plain_text.named_period),
        Builder(plain_text.romanized),
        Builder(subjects.moving_image_genre, "655"),
        Builder(subjects.subject_heading, "6XX"),
        Builder(titles.collection_title, "740"),
        Builder(titles.contents_note, "505"),
        Builder(titles.title_statement, "245"),
        Builder(titles.variant_title, "246"),
    )
}

# A question's `read`: text to a value, or InvalidValue.
_READERS: dict[str, Callable[[str], Any]] = {
    "call_number": holdings.read_call_number,
    "carried": notes.read_carried,
    "copyright": dates.read_copyright,
    "count": extent.read_count,
    "coverage": titles.read_coverage,
    "date": dates.read_date,
    "day": dates.read_day,
    "doi": links.read_doi,
    "field": notes.read_field,
    "file_count": extent.read_file_count,
    "file_name": plain_text.read_file_name,
    "genre": subjects.read_genre,
    "geographic_class": cartography.read_class,
    "iso_date": plain_text.read_iso_date,
    "latitude": coordinates.read_latitude,
    "longitude": coordinates.read_longitude,
    "minutes": extent.read_minutes,
    "nonfiling": titles.read_nonfiling,
    "phrase": titles.read_phrase,
    "replaced": notes.read_replaced,
    "scale": coordinates.read_scale,
    "size": extent.read_size,
    "span": notes.read_span,
    "url": links.read_url,
    "words": titles.read_words,
    "year": dates.read_year,
}

# A question's `offer`: the answers so far to the answers that they suggest.
_OFFERERS: dict[str, Callable[[Mapping[str, Any]], Iterable[str]]] = {
    "areas_in_subjects": subjects.areas_in_subjects,
    "countries_of_place": imprint.countries_of_place,
    "day_of_cataloging": notes.day_of_cataloging,
}


def builder(name: str) -> Builder:
    return _named(name, _BUILDERS)


def reader(name: str) -> Callable[[str], Any]:
    return _named(name, _READERS)


def offerer(name: str) -> Callable[[Mapping[str, Any]], Iterable[str]]:
    return _named(name, _OFFERERS)


def _named(name: str, functions: Mapping[str, _T]) -> _T:
    if name not in functions:
        raise InvalidValue(f"there is no function {quoted(name)}.{did_you_mean(name, functions)}")
    return functions[name]
