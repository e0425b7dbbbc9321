import pytest

from marcset.cataloging.subjects import areas_in_subjects
from records import derived, errors, line, lines, warnings


@pytest.mark.parametrize(
    ("heading", "codes"),
    [
        ("United States--History--Civil War, 1861-1865--Sources", "axyv"),
        ("English language--Old English, ca. 450-1100--Texts", "ayv"),
        ("Italy--History--Empire, 30 B.C.-476 A.D.", "axy"),
        ("Egypt--History--To 332 B.C.", "axy"),
        ("Housing--United States--History--20th century", "azxy"),
        ("Ohio--Economic conditions--2009---Statistics", "axyv"),
        ("Printing--3D printing", "ax"),
        ("Legislatures--Elections, 2008", "ax"),
        ("United States--Census, 23rd, 2010--Statistics", "avv"),
        ("United States--Census, 2010--Methodology", "axx"),
        ("Science--Periodicals--Indexes", "avv"),
        ("Science--Periodicals--History", "axx"),
        ("English language--Dictionaries--French", "avx"),
        ("World War, 1939-1945--Personal narratives, American", "av"),
        ("English literature--Translations into French", "av"),
        ("Housing--Connecticut--New Haven--Maps", "azzv"),
        ("Housing--Ohio--Franklin County", "azz"),
        ("Water--Hudson River (N.Y. and N.J.)", "az"),
        ("Schools--Ohio--Finance", "azx"),
        ("Schools--Ohio--Reading", "azx"),
    ],
)
def test_a_subdivision_is_coded_by_what_it_is(heading, codes):
    field = derived(subjects=heading).record.get("650", "651")
    assert "".join(code for code, _ in field.subfields) == codes


@pytest.mark.parametrize(
    ("heading", "kind", "expected"),
    [
        ("Kentucky -- History.", "", "651 _0 $a Kentucky $x History."),
        ("Ohio--History--2001-", "", "651 _0 $a Ohio $x History $y 2001-"),
        ("Turkey--Breeding", "topic", "650 _0 $a Turkey $x Breeding."),
        ("New Haven (Conn.)", "place", "651 _0 $a New Haven (Conn.)"),
        ("Doe, Jo, 1901-1980--Language", "person", "600 10 $a Doe, Jo, $d 1901-1980 $x Language."),
        ("Ohio. Senate--Language", "body", "610 10 $a Ohio. $b Senate $x Language."),
        ("The Bible--Language", "title", "630 00 $a Bible $x Language."),
        ("650 _7 $a Housing $2 fast", "", "650 _7 $a Housing. $2 fast"),
    ],
)
def test_a_heading_gets_its_tag_and_its_ending(heading, kind, expected):
    assert line(expected[:3], subjects={"heading": heading, "kind": kind}) == expected


@pytest.mark.parametrize(
    ("heading", "kind"),
    [
        ("Paris (France)", "place"),
        ("Doe, Jo, 1901-1980", "person"),
        ("Ohio. Senate", "government body"),
    ],
)
def test_a_topic_that_looks_like_a_name_is_queried(heading, kind):
    assert warnings("subjects", subjects=heading) == [
        f"Coded as a topic. If it names a {kind}, say so."
    ]


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("[Language]--Spoken English", "Put your own words in place of [Language]"),
        ("Housing--", "has an empty part"),
        ("500 __ $a Housing", "a subject is a 6XX"),
    ],
)
def test_an_unfinished_heading_is_an_error(heading, cause):
    assert cause in errors(subjects=heading)[0]


def test_subjects_imply_areas():
    values = derived(subjects=["Housing--Ohio", "France--Maps"]).reading.values
    assert list(areas_in_subjects(values)) == ["n-us-oh", "e-fr---"]


def test_no_genre_is_given_twice():
    assert lines("655", genres=["text corpora", "Data sets.", "diaries"]) == [
        "655 _7 $a Text corpora. $2 lcgft",
        "655 _7 $a Data sets. $2 lcgft",
        "655 _7 $a Diaries. $2 lcgft",
    ]


def test_a_marc_line_is_not_taken_for_a_genre():
    assert "Give the term alone" in errors(genres="655 _7 $a Diaries $2 lcgft")[0]


@pytest.mark.parametrize(
    ("genre", "stays"),
    [
        ("Film clips", False),
        ("Documentary films", False),
        ("Television news programs", False),
        ("Theater announcements (Motion pictures)", False),
        ("Interviews", True),
        ("Radio programs", True),
    ],
)
def test_only_a_kind_of_moving_image_takes_the_place_of_video_recordings(genre, stays):
    general = "655 _7 $a Video recordings. $2 lcgft"
    assert (general in lines("655", format="video", genres=genre)) == stays


def test_a_town_that_stands_alone_as_a_subdivision_gets_a_warning():
    assert "If it is a place" in warnings("subjects", subjects="Cooking--Chicago")[0]
    assert warnings("subjects", subjects=["Cooking--Illinois--Chicago", "Children--Reading"]) == []
