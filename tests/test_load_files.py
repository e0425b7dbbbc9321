"""Records on their way into a library system or a union catalog."""

import datetime
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest
from click.testing import CliRunner

from marcset.cli import main
from marcset.errors import FileError
from marcset.export.appending import append
from marcset.marc.writers import FORMATS
from records import answers_text, derived
from wizard_support import BASIC, read_mrc, wizard

LOAD = Path(f"load-{datetime.date.today()}.mrc")


def titles(path):
    return [record["245"]["a"] for record in read_mrc(path) if "245" in record]


def shareable(*flags, **changes):
    Path("a.toml").write_text(answers_text(**changes))
    return CliRunner().invoke(main, ["build", "a.toml", "--shareable", *flags])


def add(folder, title):
    append(derived(title=title), FORMATS["mrc"], folder / "load.mrc", None, {})


def test_a_shareable_record_keeps_its_040_and_loses_all_that_is_local():
    extra = ["590 __ $a Ours", "949 __ $a x", "536 __ $a A grant"]
    result = shareable(
        preservation="transformed digitally", url="https://example.org", extra_fields=extra
    )
    tags = {line[1:4] for line in result.stdout.splitlines()}
    assert {"040", "536", "856"} <= tags
    assert tags.isdisjoint({"090", "583", "590", "852", "949"})


@pytest.mark.parametrize(
    "changes", [{"licensed": True}, {"extra_fields": "946 __ $a Do not export"}]
)
def test_a_record_marked_do_not_export_is_refused_with_the_reason(changes):
    result = shareable(**changes)
    assert (result.exit_code, result.stdout) == (1, "")
    assert "marked DO NOT EXPORT in its 946" in result.stderr


def test_the_contact_link_is_not_shared():
    Path("own.toml").write_text('extends = "yale"\n[[rule]]\nid = "no-export"\nremove = true')
    result = shareable("--profile", "own.toml", mediated=True, licensed=None)
    assert "=506" in result.stdout
    assert "mailto" not in result.stdout


@pytest.mark.parametrize(
    ("presses", "files"),
    [
        (0, {"a.mrc": [False, True]}),
        (1, {"a.mrc": [False], "a-holdings.mrc": [True]}),
        (2, {"a.mrc": [True]}),
        (3, {"a.mrc": [False]}),
    ],
)
async def test_the_wizard_offers_the_four_holdings_modes(presses, files):
    async with wizard(BASIC) as user:
        await user.keys("<ctrl+s>" + "<ctrl+t>" * presses + "a<enter>")
    assert {p.name: ["852" in record for record in read_mrc(p)] for p in Path().iterdir()} == files


async def test_each_record_goes_to_the_days_load_file_and_a_correction_replaces_its_record():
    async with wizard(BASIC) as user:
        await user.keys("<ctrl+s><up><enter>aLaks<ctrl+s><enter>")
        assert titles(LOAD) == ["River gauges dataset.", "Laks dataset."]
        await user.keys("<escape><left>e<ctrl+s><enter>")
    assert titles(LOAD) == ["River gauges dataset.", "Lakes dataset."]
    assert list(Path().iterdir()) == [LOAD]


def test_several_wizards_adding_at_once_lose_no_record(tmp_path):
    names = [f"Set {number}" for number in range(24)]
    with ProcessPoolExecutor(4) as pool:
        list(pool.map(add, [tmp_path] * len(names), names))
    assert sorted(titles("load.mrc")) == sorted(f"{name} dataset." for name in names)
    assert len(read_mrc("load.mrc")) == 2 * len(names)


def test_nothing_is_added_to_a_damaged_load_file(tmp_path):
    Path("load.mrc").write_bytes(b"00123nam")
    with pytest.raises(FileError, match="not a whole MARC file"):
        add(tmp_path, "Harbor")
    assert Path("load.mrc").read_bytes() == b"00123nam"
