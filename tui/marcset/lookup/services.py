"""Where look-ups go. The settings import this at every start, so it stays light."""

from typing import Annotated

import msgspec


class Services(msgspec.Struct, frozen=True):
    """The [lookups] table of settings.toml."""

    enabled: bool = True
    datacite: str = "https://api.datacite.org"
    authorities: str = "https://id.loc.gov"
    sru: str = ""
    sru_title_index: str = "dc.title"
    sru_number_index: str = "rec.id"
    sru_schema: str = "marcxml"
    timeout: Annotated[float, msgspec.Meta(gt=0, le=600)] = 10.0
    """Seconds for one request, from finding the host to the last byte."""
