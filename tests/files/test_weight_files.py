import csv
import io
import random
import re
import unicodedata
from fractions import Fraction

import pytest

from verify import FileOptions, InputError
from verify.files import Weights, read_weights

CLEAN = 'party,votes\nSinn Féin,180573\n"Green, Left",11985\nUUP,950\n'
TABS = "party\tvotes\nSinn Féin\t180573\nGreen, Left\t11985\nUUP\t950\n"
ROWS = [["party", "votes"], ["Sinn Féin", 180573], ["Green, Left", 11985], ["UUP", 950]]
EXPECTED = Weights(("Sinn Féin", "Green, Left", "UUP"), (180573, 11985, 950))

SILENT = {
    "clean": CLEAN,
    "no header": CLEAN.partition("\n")[2],
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": TABS.encode("utf-16"),
    "UTF-16 without a mark": TABS.encode("utf-16-be"),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "empty rows": CLEAN.replace("\n", "\n,\n\n"),
    "semicolons": TABS.replace("\t", ";"),
    "declared separator": "sep=|\n" + TABS.replace("\t", "|"),
    "spaces in numbers": CLEAN.replace("180573", "180\u202f573").replace("11985", "11 985"),
    "decimal commas": TABS.replace("\t", ";").replace("180573", "180.573,00"),
    "row numbers": ',party,votes\n0,Sinn Féin,180573\n1,"Green, Left",11985\n2,UUP,950\n',
    "a year as header": CLEAN.replace("votes", "2007"),
    "names along the header": 'Sinn Féin,"Green, Left",UUP\n180573,11985,950\n',
    "JSON object": '{"Sinn Féin": 180573, "Green, Left": "11985", "UUP": 9.5e2}',
    "JSON lists": '{"agents": ["Sinn Féin", "Green, Left", "UUP"], "weights": [180573,11985,950]}',
    "workbook": {"Votes": ROWS},
}
NOTED = {
    "Windows-1252": (CLEAN.encode("cp1252"), "Windows-1252"),
    "thousands": (CLEAN.replace("180573", '"180,573"'), "as 180573"),
    "title": ("Assembly election of 2007\n\n" + CLEAN, "line 1 ('Assembly election of 2007')"),
    "total": (CLEAN + "Total,193508\n", "line 5 ('Total'), a total"),
    "total first": (CLEAN.replace("votes\n", "votes\nTOTAL,193508\n"), "a total"),
    "total of more": (CLEAN + "Total votes,200000\n", "a total"),
    "total in German": (CLEAN + "Gesamt,193508\n", "a total"),
    "total without a name": (CLEAN + ",193508\n", "a total"),
    "subtotal": (CLEAN.replace("UUP", "Subtotal,192558\nUUP"), "a total"),
    "footnote": (CLEAN + "\nSource: the electoral office\n", "below the table"),
    "formula total": ({"Votes": [*ROWS, ["Total", "=SUM(B2:B4)"]]}, "a total"),
    "cover sheet": ({"About": [["Read me"]], "Votes": ROWS}, "skipped 'About'"),
}


@pytest.mark.parametrize("form", SILENT)
def test_forms_that_need_no_remark(saved, form):
    found = read_weights(saved(SILENT[form]))
    assert (found, found.notes) == (EXPECTED, ())


@pytest.mark.parametrize("form", NOTED)
def test_what_is_skipped_or_assumed_is_said(saved, form):
    content, note = NOTED[form]
    found = read_weights(saved(content))
    assert found == EXPECTED
    assert note in " ".join(found.notes)


def test_random_tables_are_read_right_or_refused(saved):
    chance, refused = random.Random(1), 0
    for _ in range(150):
        names = chance.sample(["Ré", "A, B", 'The "X"', "D66", "O'Neil", "Ωμέγα", "50PLUS"], 4)
        cents = [chance.randint(1, 10 ** chance.randint(2, 9)) * 100 for _ in names]
        cents[0] += chance.choice([0, 25])
        delimiter, point = chance.choice([",.", "\t.", "\t,", ";,", ";."])
        marks = {ord("."): point, ord(","): chance.choice(["", " ", ",."[point == ","]])}
        cells = [f"{c // 100:,}.{c % 100:02}".removesuffix(".00") for c in [*cents, sum(cents)]]
        rows = [*zip([*names, "Total"], (cell.translate(marks) for cell in cells), strict=True)]
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerows(
            [["Results by list"], []] * chance.randint(0, 1)
            + [["Name", "Votes"], *rows[: chance.choice([4, 5])]]
            + [[], ["* provisional"]] * chance.randint(0, 1)
        )
        path = saved(text.getvalue().encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"])))
        try:
            found = read_weights(path)
        except InputError as error:
            assert "--decimal" in str(error)
            refused += 1
            decimal = "point" if point == "." else "comma"
            found = read_weights(path, options=FileOptions(decimal=decimal))
        scale = found.weights[0] / cents[0]
        assert (list(found.agents), list(found.weights)) == (names, [c * scale for c in cents])
        assert scale == Fraction(1, 100) or "--decimal" in " ".join(found.notes)
    assert 0 < refused < 40


def test_percentages(saved):
    found = read_weights(saved("party;share\nA;45,5 %\nB;54,4 %\nTotal;100 %\n"))
    assert found.weights == (Fraction("0.455"), Fraction("0.544"))


def test_a_workbook_number_is_the_decimal_that_it_shows(saved):
    found = read_weights(saved({"S": [["party", "share"], ["A", 0.3], ["B", 1.234]]}))
    assert found.weights == (Fraction("0.3"), Fraction("1.234"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        ("party,votes\n", "holds no numbers"),
        ("party,votes\nA,1\nB\nC,3\n", "line 3 ('B') has 1 cell"),
        ("party,votes\nA,1,234\nB,5\n", "line 2 ('A') has 3 cells"),
        ("party,votes\nA,1\nB,\nC,3\n", "line 3, column 2: a number is missing"),
        ("party,votes\nA,1\nB,-2\n", "line 3, column 2: '-2' is negative"),
        ("party,votes\nA,1\nB,NaN\n", "line 3, column 2: 'NaN' is not a finite"),
        ("party,votes\nA,1\nA,2\n", "the name 'A' is also in line 2"),
        ("party,votes\nA,0\nB,0\n", "all weights are zero"),
        ("party,votes\nA,35%\nB,20\n", "line 3, column 2: '20' has no % sign"),
        ("party;votes\nA;1,5\nB;2.5\n", "needs a decimal point"),
        ('party,votes\n"A,1\nB,2\nC,3\n', "line 2: a quotation mark is not closed"),
        ("party,votes,seats\nA,1,2\nB,3,4\n", "--column: 'votes' or 'seats'"),
        ("Gruppe,2021\nA,10\nB,30\n", "line 1 could be a header or an agent"),
        ('{"A": 1, "A": 2}', "the key 'A' is repeated"),
        ('{"A": 1,', "line 1, column 9: not valid JSON"),
        ({"S": [*ROWS, ["DUP", "=1+1"]]}, "cell B5: the formula has no stored value"),
        (b"PK\x03\x04 cut off", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0", "old or encrypted Excel file"),
    ],
)
def test_the_message_names_the_cause_and_the_place(saved, content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_weights(saved(content))


@pytest.mark.parametrize(
    ("content", "option", "answer", "weights"),
    [
        ("party;votes\nA;1.234\nB;567\n", "decimal", "comma", (1234, 567)),
        ("party;votes\nA;1.234\nB;567\n", "decimal", "point", (Fraction("1.234"), 567)),
        ("партия,голоса\nЯблоко,3\nРодина,2\n".encode("cp1251"), "encoding", "cp1251", (3, 2)),
        ({"2007": ROWS, "2011": ROWS[:3]}, "sheet", "2011", (180573, 11985)),
        (CLEAN + "Ulster,193508\n", "totals", "skip", EXPECTED.weights),
        (CLEAN + "Ulster,193508\n", "totals", "keep", (*EXPECTED.weights, 193508)),
        (CLEAN + "Ulster,193508\nX,5\n", "totals", "skip", (*EXPECTED.weights, 5)),
        (CLEAN + "Valid votes,193508\nInvalid,12\n", "totals", "skip", EXPECTED.weights),
        (CLEAN + "Average,64503\n", "totals", "skip", EXPECTED.weights),
        (CLEAN + "Total,7\n", "totals", "keep", (*EXPECTED.weights, 7)),
    ],
)
def test_an_ambiguous_file_asks_for_the_option_that_settles_it(
    saved, content, option, answer, weights
):
    with pytest.raises(InputError, match=f"--{option}"):
        read_weights(saved(content))
    assert read_weights(saved(content), options=FileOptions(**{option: answer})).weights == weights


def test_a_sum_that_may_be_chance_stays_an_agent(saved):
    assert read_weights(saved("A,9\nB,5\nC,4\n")).notes == ()
    for content in ("A,5\nB,4\nC,9\n", "votes\n900\n501\n1401\n"):
        found = read_weights(saved(content))
        assert (len(found.weights), "--totals skip" in found.notes[0]) == (3, True)
        assert len(read_weights(saved(content), options=FileOptions(totals="skip")).weights) == 2


def test_a_name_that_contains_total_is_an_agent(saved):
    assert len(read_weights(saved("firm,votes\nTotal Energies,9\nB,5\nC,7\n")).agents) == 3


def test_columns_by_name_part_or_number(saved):
    path = saved("party,Seats,first votes,held\nA,3,50,\nB,4,60,1\nTotal,7,110,1\n")
    expected = Weights(("A", "B"), (3, 4), (50, 60), (0, 1))
    assert read_weights(path, column="seats", tie_weights="votes", held="4") == expected
    assert read_weights(path, tie_weights="first votes", held="held") == expected
