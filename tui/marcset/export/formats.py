"""The formats in which a profile's records can be written."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from marcset.engine.profile import Profile
from marcset.errors import InvalidValue
from marcset.export.dublin_core import oai_dc, tab_delimited
from marcset.marc.writers import FORMATS, Format
from marcset.text import listed

NAMES = (*FORMATS, "tsv", "dc")


@cache
def formats_of(profile: Profile) -> Mapping[str, Format]:
    """The first is the one to load into a system."""
    if profile.elements:
        return {each.name: each for each in (tab_delimited(profile), oai_dc(profile))}
    return FORMATS


def readable_format(profile: Profile) -> Format:
    formats = formats_of(profile)
    return formats.get("mrk") or next(iter(formats.values()))


def choose_format(profile: Profile, name: str | None, output: Path | None) -> Format:
    """By name, else by the extension of `output`, else one that people can read."""
    formats, extension = formats_of(profile), output.suffix.lower() if output else ""
    if name and name not in formats:
        raise InvalidValue(f"The profile {profile.name} writes {listed(formats)}, not {name}.")
    by_extension = (each for each in formats.values() if each.extension == extension)
    return formats[name] if name else next(by_extension, readable_format(profile))
