"""Several records on their way into one file."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from marcset.engine.derivation import Derivation
from marcset.errors import InvalidValue
from marcset.export.formats import choose_format
from marcset.export.records import Encoded, encode
from marcset.export.unique import Register
from marcset.marc.writers import Format


@dataclass
class Batch:
    to: str | None
    output: Path | None
    holdings: str | None = None
    shareable: bool = False
    format: Format | None = None  # known once the first record is encoded
    _register: Register = field(default_factory=Register)

    def admit(self, derivation: Derivation, where: str) -> Derivation:
        """`derivation`, with a problem for each unique value that an earlier one has."""
        if clashes := tuple(self._register.clashes(derivation)):
            derivation = replace(derivation, problems=derivation.problems + clashes)
        if not derivation.errors:
            self._register.note(derivation, where)
        return derivation

    def encode(self, derivation: Derivation) -> Encoded:
        chosen = choose_format(derivation.profile, self.to, self.output)
        if self.format and (chosen.name, chosen.head) != (self.format.name, self.format.head):
            raise InvalidValue(
                f"Records of the profile {derivation.profile.name} cannot go in the same file as "
                "those before. Build them separately."
            )
        encoded, self.format = encode(derivation, chosen, self.holdings, self.shareable), chosen
        return encoded
