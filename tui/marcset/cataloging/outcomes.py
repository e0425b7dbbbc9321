"""What a function that a rule calls can give back."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from marcset.marc.record import Field


class Code(NamedTuple):
    """The value of a named position."""

    position: str
    value: str


class Remark(NamedTuple):
    """Something to tell the cataloger, beside the answer `key` or else the one in hand."""

    message: str
    key: str = ""
    part: str = ""
    level: Literal["error", "warning"] = "warning"


Outcomes = Iterator[Field | Code | Remark]
