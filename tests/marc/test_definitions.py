import json

import pytest

from marcset.marc.definitions import definition, is_local
from support import shared

ALL_TAGS = [f"{number:03}" for number in range(1000)]
# The reference is silent on 340 $1, and at odds with every other heading on the relator of a 650.
REPEATABLE_ALL_THE_SAME = {("340", "1"), ("650", "e")}


@pytest.fixture(scope="module")
def current_fields():
    text = shared("reference/marc21_bibliographic.json").read_text(encoding="utf-8")
    return {
        tag: field
        for tag, field in json.loads(text)["fields"].items()
        if tag != "LDR" and not is_local(tag) and not field.get("deprecated")
    }


@pytest.fixture(scope="module")
def data_fields(current_fields):
    return {
        tag: field
        for tag, field in current_fields.items()
        if "subfields" in field and not field.get("unchecked")
    }


def indicator_values(indicator):
    return {value for code in indicator["codes"] for value in code.replace("0-9", "0123456789")}


def test_the_title_statement_is_defined():
    title = definition("245")
    assert (title.label, title.repeatable) == ("Title statement", False)
    assert title.indicators == ("01", "0123456789")
    assert (title.subfields["a"], title.subfields["n"]) == (False, True)


def test_an_obsolete_or_local_tag_has_no_definition():
    assert [definition(tag) for tag in ("440", "946", "abc", "")] == [None] * 4


def test_holdings_have_their_own_set_of_fields():
    for tag in ("001", "003", "004", "005", "008", "583", "852", "856", "866"):
        assert definition(tag, holdings=True).tag == tag
    assert definition("004") is None
    assert definition("245", holdings=True) is None


def test_local_tags_are_09x_59x_69x_and_9xx():
    tags = ["090", "490", "500", "590", "650", "699", "946", "9", "9ab"]
    assert [tag for tag in tags if is_local(tag)] == ["090", "590", "699", "946"]


def test_the_tags_and_their_repeatability_are_the_standards(current_fields):
    ours = {tag: definition(tag).repeatable for tag in ALL_TAGS if definition(tag)}
    assert ours == {tag: field["repeatable"] for tag, field in current_fields.items()}


def test_the_indicators_are_the_standards(data_fields):
    ours = {tag: [set(each) for each in definition(tag).indicators] for tag in data_fields}
    assert ours == {
        tag: [indicator_values(field["indicator1"]), indicator_values(field["indicator2"])]
        for tag, field in data_fields.items()
    }


def test_the_subfields_and_their_repeatability_are_the_standards(data_fields):
    ours = {(tag, *each) for tag in data_fields for each in definition(tag).subfields.items()}
    assert ours == {
        (tag, code, (tag, code) in REPEATABLE_ALL_THE_SAME or subfield["repeatable"])
        for tag, field in data_fields.items()
        for code, subfield in field["subfields"].items()
    }


def test_every_tag_of_the_holdings_format_is_defined():
    text = shared("reference/marc21_holdings.avram.json").read_text(encoding="utf-8")
    tags = set(json.loads(text)["fields"]) - {"LDR"}
    assert [tag for tag in tags if not definition(tag, holdings=True)] == []
