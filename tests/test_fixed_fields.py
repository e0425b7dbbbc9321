"""What each answer to the five questions and their follow-ups codes."""

import pytest

from records import derived, line, lines


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({"format": "text"}, "m #####o##d######## a#####o#####000#0#"),
        ({"format": "image"}, "k nnn########o###in m#####o##c########"),
        ({"format": "video"}, "g ---########o###vu m#####o##c########"),
        ({"format": "sound"}, "m #####o##h######## innnn#o######z##n#"),
        ({"format": "geospatial"}, "e #######z###o#0### m#####o##c########"),
        ({"format": "numeric"}, "m #####o##a########"),
        ({"bibliographic_data": True}, "m #####o##e######## a#####o#####000#0#"),
        (
            {"format": "image", "image_coding": "computer-file"},
            "m #####o##c######## knnn########o###in",
        ),
        ({"format": "video", "video_type": "filmstrip"}, "g nnn########o###fn m#####o##c########"),
        ({"format": "sound", "sound_kinds": "music"}, "m #####o##h######## juunn#o#########n#"),
        (
            {"format": "sound", "recorded_as": "video"},
            "m #####o##c######## g---########o###vu innnn#o######z##n#",
        ),
        (
            {"format": "numeric", "continuing": "integrating"},
            "m #####o##a######## suu#d#o#####0####2",
        ),
        ({"format": "numeric", "continuing": "serial"}, "m #####o##a######## suu###o#####0####0"),
        (
            {"format": "numeric", "source_type": "newspaper"},
            "m #####o##a######## suu#n#o#####0####0",
        ),
    ],
)
def test_the_format_codes_the_leader_the_008_and_the_006s(answers, expected):
    record = derived(**answers).record
    coded = [record.leader[6], record.get("008").data[18:35], *(f.data for f in record.all("006"))]
    assert [each.replace(" ", "#") for each in coded] == expected.split()


@pytest.mark.parametrize(
    ("carrier", "coded", "extent", "term"),
    [
        ("online", "cr#|n", "1 online resource", "cr"),
        ("cd-rom", "co#|g", "1 CD-ROM ; $c 4 3/4 in.", "cd"),
        ("dvd-rom", "co#|g", "1 DVD-ROM ; $c 4 3/4 in.", "cd"),
        ("computer-disc", "co#|g", "1 computer disc ; $c 4 3/4 in.", "cd"),
        ("usb-drive", "cb#||", "1 USB flash drive", "cz"),
        ("hard-drive", "ce#||", "1 external hard drive", "cz"),
    ],
)
def test_the_carrier_codes_the_007_the_300_and_the_338(carrier, coded, extent, term):
    assert line("007", carrier=carrier) == f"007 {coded}|||||||||"
    assert line("300", carrier=carrier) == f"300 __ $a {extent}"
    assert f"$b {term} " in line("338", carrier=carrier)


@pytest.mark.parametrize(
    ("date", "monograph", "continuing"),
    [
        ("[2017?]", "s2017####", "c20179999"),
        ("2007-2018", "m20072018", "d20072018"),
        ("2015-", "m20159999", "c20159999"),
        ("[between 2002 and 2017?]", "q20022017", "c20uu9999"),
        ("-2017", "muuuu2017", "duuuu2017"),
        ("[not after 2016]", "quuuu2016", "cuuuu9999"),
        ("[197-?]", "s197u####", "c197u9999"),
        ("©2017", "t20172017", "c20179999"),
        (None, "nuuuuuuuu", "cuuuu9999"),
    ],
)
def test_a_date_is_coded_by_whether_the_dataset_continues(date, monograph, continuing):
    assert lines("008", date=date)[0][10:19] == monograph
    assert lines("008", date=date, continuing="integrating")[0][10:19] == continuing
