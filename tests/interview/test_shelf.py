"""Drafts on the disk."""

import datetime
import errno
import os
import stat

from marcset.interview.drafts import VERSION, Draft, Keeper, Shelf
from marcset.settings import state_folder

VERSION_1 = """\
version = 1
profile = "yale"
at = ["subjects", 0, "heading"]
saved_as = ""

[answers]
title = "Rivers"
viewed = 2026-05-04
subjects = [{ heading = "Ohio", kind = "place" }]
"""


def draft(title):
    return Draft(VERSION, "yale", {"title": title})


def titles():
    return sorted(kept.draft.title for kept in Shelf().listing())


def place(text):
    path = state_folder() / "drafts" / "one.toml"
    path.parent.mkdir(parents=True)
    path.write_text(text)
    return path


def test_only_the_user_can_read_a_draft():
    keeper = Keeper(Shelf())
    keeper.keep(draft("Rivers"))
    path = keeper.kept.path
    modes = [stat.S_IMODE(each.stat().st_mode) for each in (path, path.parent, path.parent.parent)]
    assert modes == [0o600, 0o700, 0o700]


def test_a_draft_of_version_1_opens_whole():
    place(VERSION_1)
    [kept] = Shelf().listing()
    assert kept.draft.at == ("subjects", 0, "heading")
    assert kept.draft.answers == {
        "title": "Rivers",
        "viewed": datetime.date(2026, 5, 4),
        "subjects": [{"heading": "Ohio", "kind": "place"}],
    }


def test_going_on_with_a_draft_leaves_one_file():
    Keeper(Shelf()).keep(draft("Rivers"))
    Keeper(Shelf(), next(Shelf().listing())).keep(draft("Rivers and lakes"))
    assert titles() == ["Rivers and lakes"]


def test_two_wizards_on_one_draft_both_keep_their_work():
    first = Keeper(Shelf())
    first.keep(draft("Rivers"))
    second = Keeper(Shelf(), next(Shelf().listing()))
    first.keep(draft("Rivers, by the first"))
    second.keep(draft("Rivers, by the second"))
    assert titles() == ["Rivers, by the first", "Rivers, by the second"]


def test_a_damaged_draft_is_kept_aside_and_reported():
    path, shelf = place(VERSION_1[:-9]), Shelf()
    assert list(shelf.listing()) == []
    assert path.with_suffix(".damaged").read_text() == VERSION_1[:-9]
    assert "one.damaged" in shelf.reports[0]


def test_a_draft_from_a_newer_version_is_left_alone():
    path, shelf = place("version = 99"), Shelf()
    assert list(shelf.listing()) == []
    assert path.exists()
    assert "newer marcset" in shelf.reports[0]


def test_a_full_disk_keeps_the_old_draft_whole_until_the_new_one_is_elsewhere(monkeypatch):
    keeper, fsync = Keeper(Shelf()), os.fsync
    keeper.keep(draft("Rivers"))

    def full_at_home(descriptor):
        if os.readlink(f"/proc/self/fd/{descriptor}").startswith(str(state_folder())):  # noqa: PTH115
            assert titles() == ["Rivers"]
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        fsync(descriptor)

    monkeypatch.setattr(os, "fsync", full_at_home)
    keeper.keep(draft("Rivers and lakes"))
    assert titles() == ["Rivers and lakes"]
    assert "No space left on device" in keeper.shelf.reports[0]
    assert os.environ["TMPDIR"] in keeper.shelf.reports[0]
