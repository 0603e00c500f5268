"""Cleaning names, and the words by which headers, totals and footnotes are recognized."""

import re
import unicodedata

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\u00ad]")

NAME_HEADER = re.compile(
    r"(?:(?:agent|party|state|player|list|country|candidate) )?names?"
    r"|agents?|party|parties|states?|players?|person|people|who|list|country|region|candidate"
    r"|member|heir|team|picker|partei|parti|partido|partito|partij|liste|nom|nombre|nome|naam"
)
WEIGHT_HEADER = re.compile(r"(weights?|entitlements?)( \(.*\))?")
NUMBER_HEADER = re.compile(r"weights?|entitlements?|votes|seats|population|shares?|item ?\d+")
MAYBE_WEIGHT_HEADER = re.compile(r"w|w i|votes|seats|population|shares?|gewicht|poids|peso")
ITEM_HEADER = re.compile(r"(item|good|object)s?( names?)?")
REMARK_HEADER = re.compile(r"(notes?|comments?|remarks?)")
INDEX_HEADER = re.compile(r"|#|no\.?|nr\.?|id|index|row|rank|unnamed: 0")
POSITION_HEADER = re.compile(r"|#|no\.?|nr\.?|position|turn|pick|round|order|rank|index|seat")
SEQUENCE_HEADER = re.compile(r"(picking )?(sequence|order)|picks?|turns?")
METADATA = re.compile(
    r".*:|#.*|(title|year|date|source|election|version|updated|generated|exported|created|printed"
    r"|report|as of|period|author)\b.*"
)
_TOTALS = (
    r"(?:grand |sub-? ?)?totals?|sum|summe|gesamt(?:summe)?|insgesamt|zusammen|totaal|totale"
    r"|totalt|totaux|somme|suma|summa|soma|razem|ogółem|celkem|yhteensä|i alt|toplam|összesen"
    r"|итого|всего|合計|合计|总计|總計|합계|σ|∑"
)
TOTAL = re.compile(rf"[\W\d]*(?:{_TOTALS})[\W\d¹²³]*")
MAYBE_TOTAL = re.compile(rf".*\b(?:{_TOTALS})\b.*|all\b.*|overall|everyone|combined|altogether")
SUMMARY = re.compile(
    r"(mean|average|median|year|date|source|turnout|electorate|weights?|(in)?valid( votes)?"
    r"|(rejected|spoilt|spoiled|blank|informal) (votes|ballots|papers)|votes cast):?"
)
FOOTNOTE = re.compile(
    r"[#*†‡©¹²³(\[].*|//.*|.*:( .*)?|\d{1,2}[.)]? \D.* .*|(\S+ ){7}.*|(\S+ ){3}.*\."
    r"|(sources?|notes?|footnotes?|quelle|generated|exported|printed|updated|last updated|page"
    r"|end of|data (from|as)|as of|copyright)\b.*|\d+ (rows?|records?)\b.*"
)


def clean(text: str) -> str:
    """One spelling for what looks the same: composed accents, single spaces, nothing invisible."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def says(pattern: re.Pattern[str], cell: str) -> bool:
    return pattern.fullmatch(cell[:200].casefold().replace("_", " ")) is not None
