"""The numbers and names that other records have, so that a new one is not given the same."""

from contextlib import suppress
from pathlib import Path

from marcset.engine.profile import Profile
from marcset.export.unique import Register
from marcset.interview.drafts import Kept, Shelf
from marcset.text import detect_encoding

_LARGEST = 20_000_000  # bytes


def taken(profile: Profile, shelf: Shelf, own: Kept | None) -> Register:
    """From the import files in the working directory, and those that this user has saved to."""
    register = Register()
    if not any(element.unique for element in profile.elements.values()):
        return register
    finished = [kept for kept in shelf.listing(finished=True) if kept.draft.profile == profile.name]
    files = [*sorted(Path().glob("*.tsv")), *sorted(Path().glob("*.txt"))]
    files += dict.fromkeys(Path(kept.draft.saved_as) for kept in finished)
    for path in files:
        with suppress(OSError):
            if path.is_file() and path.stat().st_size < _LARGEST:
                data = path.read_bytes()
                register.note_rows(profile, data.decode(detect_encoding(data[:4]), "replace"), path)
    for kept in finished:
        if not own or kept.path != own.path:
            register.note_answers(profile, kept.draft.answers, f"the record {kept.draft.title}")
    return register
