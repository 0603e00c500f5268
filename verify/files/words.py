"""Cleaning names, and the words by which headers, totals and footnotes are recognized."""

import re
import unicodedata
from typing import Any, cast


class _Uncompiled:
    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern, self.flags = pattern, flags

    def __getattr__(self, name: str) -> Any:
        found = vars(self)[name] = getattr(re.compile(self.pattern, self.flags), name)
        return found


def lazy(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """Compiled on first use: compiling all the readers' patterns would slow every start."""
    return cast(re.Pattern[str], _Uncompiled(pattern, flags))


_INVISIBLE = lazy("[\u200b\u200e\u200f\u2060\ufeff\u00ad]")

NAME_HEADER = lazy(
    r"(?:(?:agent|party|state|player|list|country|candidate) )?names?"
    r"|agents?|party|parties|states?|players?|person|people|who|list|country|region|candidate"
    r"|member|heir|team|picker|partei|parti|partido|partito|partij|liste|nom|nombre|nome|naam"
)
_PEOPLE = (
    r"tenant|roommate|flatmate|resident|student|employee|worker|participant|respondent|voter"
    r"|bidder|buyer|owner|user|child|sibling|partner|manager|captain|claimant|heir"
)
PEOPLE = lazy(rf"({_PEOPLE})s?")
# These head a column of names as well, but an agent may be called by any of them.
MAYBE_NAME_HEADER = lazy(
    r"(\w+ )?(office|faculty|department|dept\.?|division|unit|group|school|college|district|county"
    r"|province|city|town|ward|constituency|club|company|firm|organi[sz]ation|ministry|family"
    rf"|household|{_PEOPLE}|branch|site|room|lot|name"
    r"|item|good|object|land|staat|gruppe|fraktion|pays|país)s?|\w+ ?[/\\] ?\w+"
)
WEIGHT_HEADER = lazy(r"(agent )?(weights?|entitlements?)( ?\(.*\)| w ?i?| ?%)?")
NUMBER_HEADER = lazy(r"weights?|entitlements?|votes|seats|population|shares?|item ?\d+")
MAYBE_WEIGHT_HEADER = lazy(
    r"w|w ?i|wt|wgt|(.* )?(w[ei]{1,2}g[ht]{1,2}(s|ing)?|entitlements?|share)|votes|seats|population"
    r"|shares|stake|claim|ownership|size|members|gewicht|anteil|poids|peso"
)
RANK_HEADER = lazy(
    r"(\d+(st|nd|rd|th)|first|second|top) (choice|preference|pick)|(choice|preference) ?#?\d+"
    r"|rank(ing)?\W.*|.*\Wrank\W?"
)
MEASURE = lazy(
    r"(.*\W)?(weights?|entitlements?|votes?|seats|population|shares?|percent(age)?|students"
    r"|members|size|stimmen|sitze|voix|votos)(\W.*)?|%|w ?i?"
)
HEAD_COUNT = lazy(r"(.*\W)?(votes|population|voters|inhabitants|students|members)(\W.*)?")
UNIT = lazy(r"[(\[].*[)\]]|[-–%#$€£¥]|in .*|units?|number|count|no\.?|points?|pts|eur|usd|gbp")
ITEM_HEADER = lazy(
    r"(item|good|object|asset|property|course|chore|task|resource|product|article|description"
    r"|gegenstand|room|lot)s?( names?)?( ?[/\\] ?(agent|player|person)s?)?"
)
AN_AGENT = lazy(rf"(agents?|player|person|party|team|{_PEOPLE}) ?#?(\d+|\b[a-z])|u ?\d+(\(.*\))?")
AN_ITEM = lazy(r"(item|good|object) ?#?(\d+|\b[a-z])|[go] ?\d+")
ID_HEADER = lazy(
    r"(.*[ .-])?(id|uu?id|identifier|code|no\.?|nr\.?|number|#)|id[ .-].*|index|row|unnamed: \d+"
    r"|(agent|user|student|person|player|member|employee|respondent|participant|party|team)id"
    r"|zip|postcode|fips|timestamp|serial|matri[ck].*|[ps]id|s/n|ref\.?|(.* )?idx|level 0|empno"
)
MAYBE_ID_HEADER = lazy(
    r"((pick|picking|draft|birth|start) )?(age|year|date|rank|order|position)"
    r"|priority|seniority|born|group|round|budget"
    r"|capacity|mean|average|avg|median|maximum|minimum"
)
REMARK_HEADER = lazy(r"(notes?|comments?|remarks?)")
INDEX_HEADER = lazy(r"|#|no\.?|nr\.?|id|index|row|rank|unnamed: 0")
POSITION_HEADER = lazy(r"|#|no\.?|nr\.?|position|turn|pick|round|order|rank|index|seat")
SEQUENCE_HEADER = lazy(r"(picking )?(sequence|order)|picks?|turns?")
METADATA = lazy(
    r".*:|#.*|(title|year|date|source|election|version|updated|generated|exported|created|printed"
    r"|report|as of|period|author)\b.*"
)
_TOTALS = (
    r"(?:grand |sub-? ?)?totals?|sum|summe|gesamt(?:summe)?|insgesamt|zusammen|totaal|totale"
    r"|totalt|totaux|somme|suma|summa|soma|razem|ogółem|celkem|yhteensä|i alt|toplam|összesen"
    r"|итого|всего|合計|合计|总计|總計|합계|σ|∑"
)
TOTAL = lazy(rf"[\W\d]*(?:{_TOTALS})[\W\d¹²³]*")
MAYBE_TOTAL = lazy(rf".*\b(?:{_TOTALS})[\d¹²³]*\b.*|all\b.*|overall|everyone|combined|altogether")
_FIGURES = (
    r"mean|average|median|year|date|source|turnout|electorate|weights?|(?:in)?valid|votes|seats"
    r"|ballots|papers|rejected|spoilt|spoiled|informal|registered|eligible|electors|abstentions?"
    r"|threshold|quota|divisor|turns|picks|house size|mandates|(?:un)?gültige?|stimmen|sitze"
    r"|wahlberechtigte|wahlbeteiligung|inscrits|votants|exprimés|blancs|nuls|sièges|escaños"
    r"|magnitude|population|avg|std|stdev|maximum|minimum|did not vote|non-voters|abstained|updated"
)
_FIGURES_OR_NAMES = r"voters?|vote|seat|blank|void|null|majority|size|count|items|mandate|wähler"
_GLUE = (
    r"number|no|of|to|be|and|or|the|in|per|et|total|cast|available|allocated?|fill(?:ed)?"
    r"|distributed?|apportion(?:ed)?|counted|house|council|electoral|hare|droop|standard"
    r"|district|dev|last"
)
# Made of nothing but the words for figures about a whole table, as `Invalid/blank votes` is.
SUMMARY = lazy(
    rf"(?=.*\b(?:{_FIGURES})\b)\W*+(?>(?:{_FIGURES}|{_FIGURES_OR_NAMES}|{_GLUE})\b[\W\d]*)+"
    r"|\W*(of which|thereof|davon|dont)\b.*"
)
MAYBE_SUMMARY = lazy(rf".*\b(?:{_FIGURES}|{_FIGURES_OR_NAMES})\b.*|.*:")
# At a table's edge, these say something about the items or about the count.
ABOUT_ITEMS = lazy(
    r"((market|appraised|estimated|list) )?(price|value|cost)s?|rent|quantity|qty|copies|supply"
    r"|capacity|(item )?(id|no\.?|number)|difference|(highest|lowest|best) \w+"
)
ABOUT_VOTES = lazy(r"blank|void|majority|margin( of \w+)?|swing|count|remaining|places")
EXTREME = lazy(r"(max|min)\.?")
FOOTNOTE = lazy(
    r"[#*†‡©¹²³(\[].*|//.*|.*:( .*)?|\d{1,2}[.)]? \D.* .*|(\S+ ){7}.*|(\S+ ){3}.*\."
    r"|(sources?|notes?|footnotes?|quelle|generated|exported|printed|updated|last updated|page \d+"
    r"|end of|data (from|as)|as of|copyright)\b.*|\d+ (rows?|records?)\b.*"
)


def clean(text: str) -> str:
    """One spelling for what looks the same: composed accents, single spaces, nothing invisible."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def says(pattern: re.Pattern[str], cell: str) -> bool:
    return pattern.fullmatch(cell[:200].casefold().replace("_", " ")) is not None
