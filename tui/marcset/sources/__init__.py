"""Everything that comes in becomes answers here."""
