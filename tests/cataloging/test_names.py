import pytest

from records import errors, line, warnings


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Doe, Jane.", "1_ $a Doe, Jane."),
        ("Homer", "0_ $a Homer."),
        ("Doe, John, Jr., 1929-1968", "1_ $a Doe, John, $c Jr., $d 1929-1968."),
        ("Doe, J. R. (John Robert), 1950-", "1_ $a Doe, J. R. $q (John Robert), $d 1950-"),
        ("Doe, Chris (Christine)", "1_ $a Doe, Chris $q (Christine)"),
        ("Doe, John A. (Economist)", "1_ $a Doe, John A. $c (Economist)"),
        ("Mary II, Queen of England", "0_ $a Mary $b II, $c Queen of England."),
    ],
)
def test_a_personal_name_is_divided_into_its_subfields(name, expected):
    assert line("100", creator={"name": name, "kind": "person"}) == f"100 {expected}"


@pytest.mark.parametrize(
    ("name", "kind", "expected"),
    [
        ("Example College. Dept. of Art", "body", "710 2_ $a Example College. $b Dept. of Art."),
        ("U.S. Example Survey", "body", "710 2_ $a U.S. Example Survey."),
        ("Example, Inc.", "body", "710 2_ $a Example, Inc."),
        ("Ohio. Board of Health", "body", "710 1_ $a Ohio. $b Board of Health."),
        ("Derby (Conn.). Council", "jurisdiction", "710 1_ $a Derby (Conn.). $b Council."),
        ("Forum (3rd : 2019 : Oslo)", "meeting", "711 2_ $a Forum $n (3rd : $d 2019 : $c Oslo)"),
        ("Forum (Web 2.0)", "meeting", "711 2_ $a Forum (Web 2.0)"),
        ("The harbor times", "title", "730 0_ $a Harbor times."),
    ],
)
def test_other_names_get_their_tags_and_subfields(name, kind, expected):
    assert line("7", contributors={"name": name, "kind": kind}) == expected


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("100 1_ $a Doe, Jane A.", "700 1_ $a Doe, Jane A., $e author."),
        ("700 1_ $a Doe, Jane. $0 n123", "700 1_ $a Doe, Jane, $e author. $0 n123"),
        ("700 1_ $a Doe, Jane. $t Works", "700 1_ $a Doe, Jane, $e author. $t Works."),
        ("700 1_ $a Doe, Jane, $e author.", "700 1_ $a Doe, Jane, $e author."),
        ("711 2_ $a Forum $d (2019)", "711 2_ $a Forum $d (2019), $j author."),
    ],
)
def test_a_role_follows_the_name(typed, expected):
    assert line("7", contributors={"name": typed, "role": "author"}) == expected


def test_a_name_of_no_stated_kind_is_queried():
    assert warnings("creator", creator="Doe, Jane") == [
        "Taken for a person. Say what kind of name it is."
    ]


def test_a_library_location_in_a_710_is_queried():
    (warning,) = warnings("contributors", contributors={"name": "Marx Library", "kind": "body"})
    assert "part of the library" in warning


@pytest.mark.parametrize("kind", ["person", "body", "meeting", "title"])
def test_punctuation_alone_is_not_a_name(kind):
    assert "only punctuation" in errors(creator={"name": ".", "kind": kind})[0]


def test_a_record_has_one_main_entry():
    (error,) = errors(creator="110 2_ $a Example Society", extra_fields="100 1_ $a Doe, Jane")
    assert "only one 1XX" in error


@pytest.mark.parametrize(
    ("name", "tag"), [("GIS Lab, Example College", "110"), ("Press, Frank", "100")]
)
def test_a_word_for_a_body_outweighs_a_comma_unless_it_is_the_surname(name, tag):
    assert line("1", creator=name)[:3] == tag
