import json

import pytest

from marcset.marc.layouts import layout, material_label, material_of, positions_named
from support import shared

MATERIALS = "acdefgijkmoprst"
LENGTHS_OF_007 = {
    "a": 8, "c": 14, "d": 6, "f": 10, "g": 9, "h": 13, "k": 6, "m": 23,
    "o": 2, "q": 2, "r": 11, "s": 14, "t": 2, "v": 9, "z": 2,
}  # fmt: skip
LAYOUTS = [
    ("LDR", "", 24),
    ("LDR", "holdings", 24),
    ("008", "holdings", 32),
    *(("008", kind, 40) for kind in [*MATERIALS, "", "?"]),
    *(("006", kind, 18) for kind in [*MATERIALS, "", "?"]),
    *(("007", kind, length) for kind, length in LENGTHS_OF_007.items()),
]


def position(tag, kind, name):
    return next(each for each in layout(tag, kind) if each.name == name)


@pytest.fixture(scope="module")
def reference():
    text = shared("reference/marc21_bibliographic.json").read_text(encoding="utf-8")
    return json.loads(text)["fields"]


def our_codes(tag, kind, spans):
    return {each.span: set(each.codes) for each in layout(tag, kind) if each.span in spans}


def their_codes(positions, without=()):
    return {
        span: set(each["codes"]) - {"001-999"}
        for span, each in positions.items()
        if "codes" in each and span not in without
    }


@pytest.mark.parametrize(("tag", "kind", "length"), LAYOUTS)
def test_a_layout_covers_every_character_once_and_in_order(tag, kind, length):
    covered = [index for each in layout(tag, kind) for index in range(each.start, each.end)]
    assert covered == list(range(length))


def test_a_field_that_is_not_fixed_has_no_layout():
    assert layout("245") == ()


def test_one_name_finds_the_form_of_item_wherever_it_is():
    spans = {each.span for each in positions_named("form_of_item")}
    assert spans == {"23", "29", "06", "12"}
    assert positions_named("form_of_itme") == ()


def test_every_position_is_found_by_its_name():
    for tag, kind, _ in LAYOUTS:
        for each in layout(tag, kind):
            assert each in positions_named(each.name)


def test_an_008_of_unknown_material_has_one_position_for_the_details():
    assert position("008", "", "material_details").span == "18-34"


@pytest.mark.parametrize(
    ("type_and_level", "material"),
    [("am", "a"), ("as", "s"), ("ai", "s"), ("ab", "s"), ("mi", "m"), ("y ", "holdings")],
)
def test_the_leader_says_which_008_a_record_has(type_and_level, material):
    assert material_of(f"00000n{type_and_level} a2200000 i 4500") == material


def test_materials_have_labels():
    assert material_label("006", "m") == "Computer file"
    assert material_label("008", "k") == "Visual materials"
    assert material_label("007", "c") == "Electronic resource"
    assert material_label("008", "?") == material_label("007", "") == ""


@pytest.mark.parametrize(
    ("tag", "kind", "name", "value", "meaning"),
    [
        ("008", "m", "form_of_item", "o", "Online"),
        ("008", "m", "form_of_item", "|", "No attempt to code"),
        ("008", "e", "relief", "ag  ", "Contours; Spot heights"),
        ("008", "e", "relief", "    ", "No relief shown"),
        ("008", "e", "relief", "||||", "No attempt to code"),
        ("008", "e", "projection", "  ", "Projection not specified"),
        ("006", "g", "running_time", "090", "90 minutes"),
        ("006", "g", "running_time", "---", "Unknown"),
        ("007", "c", "image_bit_depth", "001", "1 bit"),
        ("008", "", "place_of_publication", "ctu", "Connecticut"),
        ("008", "", "place_of_publication", "fr ", "France"),
        ("008", "", "language", "ger", "German"),
        ("008", "", "date_1", "197u", ""),
        ("008", "holdings", "specific_retention", "l2y", ""),
        ("008", "holdings", "general_retention", "8", "Permanently retained"),
    ],
)
def test_a_valid_value_is_accepted_and_put_in_words(tag, kind, name, value, meaning):
    assert position(tag, kind, name).accepts(value)
    assert position(tag, kind, name).meaning(value) == meaning


@pytest.mark.parametrize(
    ("tag", "kind", "name", "value"),
    [
        ("LDR", "", "type_of_record", "|"),
        ("006", "m", "form_of_material", "|"),
        ("008", "m", "form_of_item", "s"),
        ("008", "m", "undefined", "x   "),
        ("008", "e", "relief", " a  "),
        ("008", "e", "relief", "a|||"),
        ("008", "e", "relief", "abcde"),
        ("008", "g", "running_time", "90 "),
        ("008", "", "date_1", "20-7"),
        ("008", "", "date_entered", "261301"),
    ],
)
def test_an_invalid_value_is_refused_and_means_nothing(tag, kind, name, value):
    assert not position(tag, kind, name).accepts(value)
    assert position(tag, kind, name).meaning(value) == ""


def test_the_leader_has_the_codes_of_the_standard(reference):
    expected = their_codes(reference["LDR"]["positions"])
    assert our_codes("LDR", "", expected) == expected


def test_the_holdings_leader_has_the_codes_of_the_standard():
    text = shared("reference/marc21_holdings.avram.json").read_text(encoding="utf-8")
    positions = json.loads(text)["fields"]["LDR"]["positions"]
    expected = {f"{at:02}": set(positions[f"{at}-{at}"]["codes"]) for at in (5, 6, 9, 17, 18)}
    assert our_codes("LDR", "holdings", expected) == expected


def test_every_007_has_the_codes_of_the_standard(reference):
    categories = {}
    for category in reference["007"]["types"].values():
        (kind,) = category["positions"]["00"]["codes"]
        categories[kind] = their_codes(category["positions"], without=["00"])
    assert set(categories) == set(position("007", "", "category_of_material").codes)
    for kind, expected in categories.items():
        assert our_codes("007", kind, expected) == expected


@pytest.mark.parametrize(
    ("material", "kind"),
    [
        ("All materials", ""),
        ("Books", "a"),
        ("Computer files", "m"),
        ("Maps", "e"),
        ("Music", "j"),
        ("Continuing resources", "s"),
        ("Visual materials", "g"),
        ("Mixed materials", "p"),
    ],
)
def test_every_008_has_the_codes_of_the_standard(reference, material, kind):
    positions = reference["008"]["types"][material]["positions"]
    expected = their_codes(positions, without=["07-10", "11-14"])
    if material == "Music":
        # Punched paper tape is obsolete in every material. The reference has lost the mark here.
        expected["23"].remove("g")
    assert our_codes("008", kind, expected) == expected


def test_every_006_has_the_positions_of_the_standard(reference):
    for material in reference["006"]["types"].values():
        positions = material["positions"]
        expected = [span for span, each in positions.items() if "Undefined" not in each["label"]]
        for kind in positions["00"]["codes"]:
            assert [p.span for p in layout("006", kind) if p.name != "undefined"] == expected
