"""What any source gives: answers to start from, and where each came from."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from marcset.marc.record import Record


class Change(NamedTuple):
    """What became of one field. `before` and `after` are MARC lines, or empty."""

    fate: Literal["kept", "changed", "dropped", "added"]
    before: str
    after: str
    why: str


@dataclass(frozen=True)
class Prefill:
    answers: dict[str, Any]
    origins: Mapping[str, str]  # by answer key, such as "245 $a"
    warnings: tuple[str, ...] = ()
    source: Record | None = None
    mode: str = ""
