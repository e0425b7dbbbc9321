"""What real records have outside current MARC 21: local extensions, and what is obsolete."""

import re

# CONSER and OCLC write these. Any undefined tag with a 9 in it, such as 019 or 049, is local too.
_UTILITY_TAGS = ("012", "087")
OCLC_ENCODING_LEVELS = "EIJKLM"

_TAGS = (
    "011 211 212 214 241 261 262 265 301 302 303 304 305 308 315 350 400 410 411 440 503 512 517 "
    "523 527 537 543 570 582 652 705 715 755 840 851 870 871 872 873"
)
_SUBFIELDS = {"020": "b", "022": "lm", "024": "b", "050": "d", "245": "de", "856": "bijk"}
_SUBFIELDS |= {"300": "dkmn", "260": "dkl", "500": "lxz", "650": "b", "651": "b", "041": "c"}
# By tag: the values that the first and the second indicator once had.
_INDICATORS = {
    "050": ("", " 123"), "060": ("", " 123"), "070": ("", "0123"), "082": (" 2", ""),
    "100": ("2", "01"), "110": ("", "01"), "111": ("", "01"), "130": (" ", "01"),
    "210": (" ", ""), "222": ("0123", " "), "240": ("23", " "), "260": ("01", "01"),
    "600": ("2", ""), "700": ("2", "013"), "710": ("", "013"), "711": ("", "013"),
    "730": (" ", "013"), "740": (" ", "013"), "800": ("2", ""), "034": ("2", ""),
    "511": (" 23", ""), "505": (" ", ""), "550": ("01", ""), "072": ("", " "),
}  # fmt: skip
# Positions of the 008, by material, that are undefined now but once held codes.
_POSITIONS = {
    "at": (32,),
    "s": (20, 30, 31, 32),
    "m": (18, 19, 27),
    "ef": (24, 26, 27, 32),
    "gkor": (21, 23, 24, 25, 26, 27, 30, 31, 32),
    "p": (30, 32),
    "cdij": (32,),
}
_CODES = {
    "countries": (
        "ac air ajr bwr cn cp cs cz err ge gn gsr hk iu iw jn kgr kzr lir ln lvr mh mvr na nm pt "
        "rur ry sb sk sv tar tkr tt ui uik uk unr ur us uzr vn vs wb xi xxr ys yu"
    ),
    "languages": (
        "ajm cam esk esp eth far fri gae gag gal gua int iri kus lan lap max mla mol sao scc scr "
        "sho snh sso swz tag taj tar tru tsw"
    ),
    "areas": (
        "a-hk a-mh a-ok a-pt a-sk a-vn a-vs a-ys cm cr e-uk-ui f-by f-if nwga nwgs nwsb nwst nwvr "
        "pocp pogn pory posc posn t-ay"
    ),
}


def is_extension(tag: str) -> bool:
    """For a tag that MARC 21 does not define: whether libraries may use it as they like."""
    return "9" in tag or tag in _UTILITY_TAGS


def was_tag(tag: str) -> bool:
    return tag in _TAGS.split()


def was_subfield(tag: str, code: str) -> bool:
    return code in _SUBFIELDS.get(tag, "")


def was_indicator(tag: str, number: int, value: str) -> bool:
    return value in _INDICATORS.get(tag, ("", ""))[number - 1]


def was_position(tag: str, kind: str, place: int) -> bool:
    if tag == "007":
        return place == 2
    place += 17 if tag == "006" else 0
    return any(kind in kinds and place in places for kinds, places in _POSITIONS.items())


def was_code(code_list: str, code: str) -> bool:
    soviet = code_list == "areas" and re.fullmatch("e-ur-[a-z]{2}", code)
    return bool(soviet) or code.rstrip("- ") in _CODES[code_list].split()
