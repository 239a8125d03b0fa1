"""What a heading says about its column, in the languages that case counts are published in.

These are hints. A heading in any other language leads to a question, never to a refusal.
"""

import re
import unicodedata
from collections.abc import Callable

_WORD_JOIN = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=[0-9])|(?<=[0-9])(?=[A-Za-z])")
_PER_DAY = re.compile(r"\b(per|pro|par|por) (day|tag|dag|jour|dia)\b")
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\u200b\u200e\u200f\ufeff]")


def tidy(text: str) -> str:
    """A cell as it looks: no padding, line breaks or invisible marks."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def folded(text: str) -> str:
    """Lower-case words without accents or punctuation, for comparing names."""
    text = text.casefold()
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+|[%+<>]", text))


def _mentions(words: str) -> Callable[[str], bool]:
    """A test for any of these words. A star stands for the rest of a word, a dot for a space."""
    patterns = (
        ("" if word.startswith("*") else r"\b")
        + r"\s".join(folded(part) for part in word.split("."))
        + ("" if word.endswith("*") else r"\b")
        for word in words.split()
    )
    search = re.compile("|".join(patterns)).search

    def mentions(heading: str) -> bool:
        return bool(search(_PER_DAY.sub("daily", folded(_WORD_JOIN.sub(" ", heading[:200])))))

    return mentions


names_cases = _mentions(
    "*case *cases cas caso casos casi cazuri *faelle* *fälle* fall fallzahl* *confirm* conf "
    "*positiv* positif* positie* pos p infect* infiz* infekt* contagi* *gevallen besmet* "
    "*tilfælde *tilfeller smitt* tapau* tartun* przypad* zakaz* nakaz* vaka* kasus bestätigt* "
    "bestaetigt* total.reported κρούσμ* случа* заражен* випадк* *确诊* *確診* *病例* *感染* "
    "*陽性* *확진*"
)
_DEATHS = (
    "*death* dead died *deceas* deces* decedut* *todes* tote tot.taeglich tot.sum *verstorb* "
    "fallec* defunc* muert* morti morts mortes obito* overled* avlid* zgon* umrti* fatal* "
    "*死亡* *사망*"
)
_ADMISSIONS = "admis* admit* *aufnahme* *einweisung* ingres* internac* *opname* *입원*"
_OTHER_OUTCOMES = (
    f"{_DEATHS} {_ADMISSIONS} dc "
    "*recover* geheilt* genes* guarit* gueri* recuper* vylecen* activ* aktiv* attual* current* "
    "*hosp* *ospedal* ricover* icu uci intensiv* admi* vacc* impf* tests testing tested "
    "testati testes tamponi prueba* negativ*"
)
_WORKED_OUT = (
    "*rate rates ratio per pro % percent* pct taux tasa tx *inziden* "
    "inciden* positivity *smooth* *average* avg mean rolling moving media weekly 7 14 tage "
    "*previous* change* variazione probable suspect* sospett* reinfect* *population* pop "
    "*einwohner* poblacion lat latitude long longitude lon year month *week index unnamed"
)
names_deaths = _mentions(_DEATHS)
names_admissions = _mentions(_ADMISSIONS)
names_hospital = _mentions("*hosp* *ospedal* ricover* patients")
names_stock = _mentions(
    "occup* ocupa* *beleg* bed beds *betten* lits camas leitos letti inpatient* in.patient* "
    "in.hospital* hospital.cases in.icu icu.patients hosp.patients ventilat* census prevalen* "
    "active activos ativos actifs aktiv* attual* currently current.cases"
)
names_other_outcome = _mentions(_OTHER_OUTCOMES)
names_worked_out = _mentions(_WORKED_OUT)
names_other_measure = _mentions(f"{_OTHER_OUTCOMES} {_WORKED_OUT}")
names_sunday_weeks = _mentions("mmwr* cdc semana.epidemiologica")
names_unfinished = _mentions(
    "incomplet* provis* prelim* partial* unfinished not.final not.complete reporting.delay "
    "vorläufig* unvollständig* provvisori* voorlopig*"
)
names_finished = _mentions("complete completed final finalised finalized")
names_rate = _mentions(
    "rate rates *rate.per ratio % percent* pct taux tasa tasso *inziden* positivity per.100* "
    "pro.100* por.100* pour.100* per.10* per.1 100.k 100000 100.000 million capita"
)
names_average = _mentions(
    "*smooth* *average* avg mean ma.7 7.ma "
    "*durchschnitt* *mittel* moyenne* promedio media.mobile gemiddeld*"
)
names_span = _mentions(
    "rolling moving weekly 7.d 7.day* 7.tage* 7.jours 7.dias 7.giorni 7.dagen seven.day* "
    "sieben.tage* 14.d 14.day* 14.tage* 14.jours 14.dias last.7 last.14 past.week last.week"
)
names_week = _mentions("*week weekly *woche wöchent* kw semaine* semana* settiman* vecka uge uke")
names_week_end = _mentions("end ending ended to until bis ende fin report*")
names_count = _mentions("count counts value anzahl antal aantal freq* number.of")
names_several = _mentions("and und et y en")
names_cases_counted = _mentions(
    "*cases casos casi cazuri *faelle* *fälle* fallzahl* anzahl* "
    "*gevallen count counts new daily all"
)
names_case_number = _mentions(
    "case.no case.nr case.num* case.id caseid caseno fall.nr fallnummer no.caso numero.de.caso "
    "id.caso id.de.caso patient* serial"
)
names_no_case = _mentions("negativ* negatif* discard* descart* suspect* sospech* pending")
names_running_total = _mentions(
    "cum *cumul* kumul* acum* ncumul* running to.date *累计* *累計* *누적*"
)
names_total = _mentions("total* totaal tot sum summe *gesamt* celkem suma всего")
names_daily = _mentions(
    "new* daily *today neu* *taeglich* *täglich* nuov* nuev* novo* nouv* nieuw* nya nye nowe "
    "diari* giornal* quotid* increase нов* *新增* *新規* *신규*"
)
names_date = _mentions(
    "*date* *datum* dato data day dag tag fecha jour dia time* дата *日期* *日付*"
)
names_update = _mentions(
    "*update* *modif* edit* refresh* extract* export* download* retriev* scrap* fetch* load* "
    "creat* generat* checked timestamp as.of *stand aktualis* actualiz* maj aggiorn*"
)
names_other_event = _mentions(
    "*birth* dob *death* died dead deces* *verstorb* fallec* muerte obito* discharg* recover* "
    "releas* admi* hosp* vacc* arriv* refdatum ref"
)
names_year = _mentions("year yr jahr *jahr annee ano anno jaar ar rok yyyy 年")
names_month = _mentions("month mon monat mois mes mese maand manad mm 月")
names_day = _mentions("day tag jour dia giorno dag dd 日")
names_area = _mentions(
    "*area* countr* nation* location* place territor* *region* regio state* province* provin* "
    "county district* borough city municip* continent entity geo* admin* jurisdiction *land "
    "*landkreis* *kreis bezirk gemeinde* kanton canton pays dep departement* reg pais estado "
    "ccaa comunidad* stato paese comune gemeente* län kommun* fylke kraj* woj* prefecture iso "
    "fips maille* residence *市区町村* *居住地* страна регион *地区* *都道府県*"
)
names_country = _mentions("countr* nation* pays pais paese stato страна")
names_continent = _mentions("continent* who.region")
names_code = _mentions("*code id *objectid fid rowid iso* fips uid cod codice codigo key nuts* gkz")
names_measure = _mentions("metric* measure indicator indikator variable series statistic unit type")
names_kind = _mentions(
    "type typ tipo level niveau granularite metric measure indicator variable status source"
)
names_group = _mentions(
    "age ages agegroup ageband *alter* edad eta leeftijd* sex sexe sexo sesso gender geschlecht* "
    "ethnic* race idade vek wiek возраст *年齢* *年代* *性別*"
)

_names_position = _mentions(
    "lat latitude long longitude lon lng year month *week index unnamed postcode zip *einwohner* "
    "*population*"
)
_WEEK_WORDS = re.compile(
    r"\b((by|per|pro|par|por) )?"
    r"(weekly|week|(7|seven) days?|7 tage|woche|wochentlich\w*|semaine|semana\w*|hebdo\w*)\b"
)


def without_week(heading: str) -> str:
    """In a file with a row a week, "weekly cases" are simply its cases."""
    return _WEEK_WORDS.sub(" ", folded(_WORD_JOIN.sub(" ", heading[:200]))).strip() or heading


def is_just_number(heading: str) -> bool:
    """Alone it heads a count. In "contact number" or "record number" it does not."""
    return folded(heading) in ("n", "num", "number", "numero", "nombre")


def names_label(heading: str) -> bool:
    """Whether numbers under this heading say who, where or when, and so count nothing."""
    if names_cases_counted(heading):
        return False
    is_band = any(map(str.isdecimal, heading))  # "Age 20-29" heads a count.
    is_code = names_code(heading) and not names_cases(heading)
    return is_code or _names_position(heading) or (names_group(heading) and not is_band)


_WHOLES = frozenset(
    folded(word.replace(".", " "))
    for word in (
        *("total", "totals", "totale", "totaal", "totalt", "grand.total", "sum", "gesamt"),
        *("insgesamt", "all", "alle", "tous", "todos", "tutti", "both", "persons", "all.ages"),
        *("all.areas", "all.regions", "both.sexes", "national", "nationwide", "world", "overall"),
    )
)


def means_whole(value: str) -> bool:
    """Whether a row with this label already holds the rows beside it."""
    return folded(value) in _WHOLES
