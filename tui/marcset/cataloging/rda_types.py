"""RDA's content, media and carrier types, as 336, 337 and 338 spell and code them."""

from collections.abc import Mapping
from typing import NamedTuple


class Vocabulary(NamedTuple):
    source: str  # as $2 cites it
    noun: str
    terms: Mapping[str, str]  # by code


def _terms(text: str) -> dict[str, str]:
    return dict(entry.strip().split(" ", 1) for entry in text.split(","))


_CONTENT = """txt text, tct tactile text, sti still image, tci tactile image, spw spoken word,
    snd sounds, prm performed music, ntm notated music, tcm tactile notated music,
    ntv notated movement, tcn tactile notated movement, tdi two-dimensional moving image,
    tdm three-dimensional moving image, tdf three-dimensional form,
    tcf tactile three-dimensional form, cod computer dataset, cop computer program,
    crd cartographic dataset, cri cartographic image, crm cartographic moving image,
    crt cartographic tactile image, crf cartographic three-dimensional form,
    crn cartographic tactile three-dimensional form, xxx other, zzz unspecified"""
_MEDIA = """n unmediated, c computer, s audio, v video, g projected, h microform, p microscopic,
    e stereographic, x other, z unspecified"""
_CARRIERS = """nc volume, nb sheet, no card, na roll, nn flipchart, nr object, nz other,
    cr online resource, cd computer disc, ce computer disc cartridge, ck computer card,
    cb computer chip cartridge, ca computer tape cartridge, cf computer tape cassette,
    ch computer tape reel, cz other, sd audio disc, ss audiocassette, st audiotape reel,
    sg audio cartridge, se audio cylinder, sq audio roll, sb audio belt, sw audio wire reel,
    si sound track reel, sz other, vd videodisc, vf videocassette, vc video cartridge,
    vr videotape reel, vz other, gs slide, gf filmstrip, gc filmstrip cartridge, gd filmslip,
    gt overhead transparency, mr film reel, mo film roll, mc film cartridge, mf film cassette,
    mz other, he microfiche, hf microfiche cassette, hd microfilm reel, hj microfilm roll,
    hb microfilm cartridge, hc microfilm cassette, hh microfilm slip, ha aperture card,
    hg microopaque, hz other, pp microscope slide, pz other, eh stereograph card,
    es stereograph disc, ez other, zu unspecified"""

VOCABULARIES = {
    "336": Vocabulary("rdacontent", "content type", _terms(_CONTENT)),
    "337": Vocabulary("rdamedia", "media type", _terms(_MEDIA)),
    "338": Vocabulary("rdacarrier", "carrier type", _terms(_CARRIERS)),
}
