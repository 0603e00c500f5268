# ruff: noqa: E501
import io
import re
import shlex
import sys
import zipfile

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from verify import FileOptions, InputError
from verify.exact.instance import Instance
from verify.files import read_instance, read_weights

VOTES = "Red,12480\nBlue,9930\nGreen,759\n"
FOOTERS = "Valid votes,23169\nInvalid/blank votes,310\nTotal votes,23479\nRegistered voters/turnout,31000\n"
WEIGHTS = {
    "units": "Party,Votes\n,(number)\n" + VOTES,
    "no unit": "Party,Votes\n,-\n" + VOTES,
    "a year below": "Party,Votes\n,2024\n" + VOTES,
    "a group above": ",First\nParty,Votes\n" + VOTES,
    "several totals": "Party,Votes\n" + VOTES + "Total,23169\n" + FOOTERS,
    "seats below": "Party,Votes\n" + VOTES + "\nSeats,9\n",
    "figures below": "Party,Votes\n" + VOTES + "\nSeats to fill:,9\nThreshold,5%\nTotal seats,9\n",
    "seats above": "Seats,9\n\nParty,Votes\n" + VOTES,
    "sideways": "Party,Red,Blue,Green\nVotes,12480,9930,759\n",
    "sideways with a total": ",Red,Blue,Green,Total\nVotes,12480,9930,759,23169\n",
    "sideways with a year": "Year,Red,Blue,Green\n2024,12480,9930,759\n",
    "identifiers": "Party,Party ID,Votes\nRed,7,12480\nBlue,3,9930\nGreen,5,759\n",
    "Markdown": "# Result\n\nSome words, and 3 more.\n\n| Party | Votes |\n|:-|-:|\n| **Red** | 12,480 |\n"
    "| [Blue](b.html) | 9,930 |\n| Green | 759 |\n| **Total** | **23,169** |\n\nThat is all.\n",
    "Markdown without a frame": "Party | Votes\n-|-\n" + VOTES.replace(",", " | "),
    "drawn": "┌───┬───┐\n│ Party │ Votes │\n├───┼───┤\n│ Red │ 12480 │\n│ Blue │ 9930 │\n"
    "│ Green │ 759 │\n└───┴───┘\n",
    "psql": " party | votes\n-------+------\n" + VOTES.replace(",", " | ") + "(3 rows)\n",
    "LaTeX": r"""\begin{table}\caption{Votes of 2024}\begin{tabular}{@{}lr@{}}\toprule
        Party & \textbf{Votes} \\ \midrule % as counted
        Red & $12{,}480$ \\ Blue & 9\,930 \\[2pt] Green & \num{759} \\ \bottomrule
        \end{tabular}\end{table}""",
    "HTML": "<table><tr><th colspan=2>Party<th>Votes<tr><td><td><a href=x>Red</a><td>12,480"
    "<tr><td></td><td>Blue<sup>[a]</sup><td>9,930<tr><td><td>Green<td>759"
    "<tr><td colspan='2'>Total<td>23,169</table>",
    "pasted from Wikipedia": "Party\tVotes\n\tRed\t12,480\n\tBlue\t9,930\n\tGreen\t759\nTotal\t23,169\n"
    "Valid votes\t23,169\nSource: the commission\n",
    "pandas.read_html": "Party,Party.1,Votes\n,Red,12480\n,Blue,9930\n,Green,759\nTotal,Total,23169\n",
    "printed frame": "   party  votes\n0    Red  12480\n1   Blue   9930\n2  Green    759\n",
    "pairs": "Red: 12480\nBlue: 9930\nGreen: 759\n",
    "bulleted pairs": "Votes cast in May\n\n- Red = 12480\n- Blue = 9930\n- Green = 759\n",
    "pairs with units": "Red: 12480 votes\nBlue: 9930 votes\nGreen: 759 votes\n",
    "pairs with shares": "Red: 12480 (53.9%)\nBlue: 9930 (42.9%)\nGreen: 759 (3.3%)\n",
    "numbers in brackets": "Red (12480)\nBlue (9930)\nGreen (759)\n",
    "numbers first": "12480 Red\n9930 Blue\n759 Green\n",
    "a numbered list": "1. Red 12480\n2. Blue 9930\n3. Green 759\n",
    "spaces and thousands": "Party Votes\nRed 12,480\nBlue 9,930\nGreen 759\n",
    "a title with a number": "District,7\n\nParty,Votes\n" + VOTES,
    "a total under a key": '{"weights": {"Red": 12480, "Blue": 9930, "Green": 759, "Total": 23169}}',
    "one line": "Red=12480, Blue=9930, Green=759\n",
    "fenced": "```csv\nParty,Votes\n" + VOTES + "```\n",
    "a printed dict": "{'Red': 12480, 'Blue': 9930, 'Green': 759}",
    "JSON with a total": '{"Red": 12480, "Blue": 9930, "Green": 759, "Total": 23169}',
    "JSON pairs": '[["Red", 12480], ["Blue", 9930], ["Green", 759]]',
    "JSON columns": '{"party": ["Red", "Blue", "Green"], "votes": [12480, 9930, 759]}',
    "JSON entitlements": '{"entitlements": {"Red": 12480, "Blue": 9930, "Green": 759}, "seats": 9}',
    "JSON lines": '{"n": "Red", "v": 12480}\n{"n": "Blue", "v": 9930}\n{"n": "Green", "v": 759}\n',
}  # fmt: skip


@pytest.mark.parametrize("form", WEIGHTS)
def test_forms_of_one_election(saved, form):
    found = read_weights(saved(WEIGHTS[form]))
    assert (found.agents, found.weights) == (("Red", "Blue", "Green"), (12480, 9930, 759))


ROWS = "North,50,30,20\nSouth,40,35,25\n"
TURNED = "house,50,40\ncar,30,35\nboat,20,25\n"
BY_NAME = (
    '{"North": {"house": 50, "car": 30, "boat": 20}, "South": {"boat": 25, "house": 40, "car": 35}}'
)
UTILITIES = {
    "rooms": "Office,101,102,103\n" + ROWS,
    "rooms that skip": "Tenant,12,14,21\n" + ROWS,
    "rooms under any word": "Wing,201,202,203\n" + ROWS,
    "rooms with letters": "Wing,1A,1B,2A\n" + ROWS,
    "years": "Department,2022,2023,2024\n" + ROWS,
    "a corner of two words": "Agent/Item,1,2,3\n" + ROWS,
    "a group above": ",Items,,\nAgent,house,car,boat\n" + ROWS,
    "names below": "Agent,Items,,\n,house,car,boat\n" + ROWS,
    "numbers below": "Agent,Items,,\n,1,2,3\n" + ROWS,
    "units": "Agent,house,car,boat\n,(€),(€),(€)\n" + ROWS,
    "two levels of pandas": ",big,big,small\n,house,car,boat\nagent,,,\n" + ROWS,
    "printed frame": "       house  car  boat\nNorth     50   30    20\nSouth     40   35    25\n",
    "R": '"house" "car" "boat"\n"North" 50 30 20\n"South" 40 35 25\n',
    "identifiers": "Name,ID,house,car,boat\nNorth,1001,50,30,20\nSouth,1002,40,35,25\n",
    "identifiers first": "Student no.,Name,house,car,boat\n17,North,50,30,20\n4,South,40,35,25\n",
    "identifiers last": "Name,house,car,boat,user_id\nNorth,50,30,20,9\nSouth,40,35,25,2\n",
    "a survey": "Timestamp,Name,house,car,boat\n2024/05/01 9:00,North,50,30,20\n2024/05/01 9:05,South,40,35,25\n",
    "sideways with assets": "Asset,North,South\n" + TURNED,
    "references": "Ref,Name,house,car,boat\n17,North,50,30,20\n42,South,40,35,25\n",
    "names and colons": "North: 50, 30, 20\nSouth: 40, 35, 25\n",
    "tuples": "North = (50, 30, 20)\nSouth = (40, 35, 25)\n",
    "sideways": "Item,North,South\n" + TURNED,
    "sideways with weights": ",North,South\nweight,1,1\n" + TURNED,
    "sideways with numbered items": ",North,South\nItem 1,50,40\nItem 2,30,35\nItem 3,20,25\n",
    "a row for each pair": "agent,item,value\nNorth,a,50\nNorth,b,30\nNorth,c,20\nSouth,c,25\nSouth,a,40\nSouth,b,35\n",
    "LaTeX": r"""\begin{tabular}{ c|ccc } & \multicolumn{3}{c}{Items} \\ & $g_1$ & $g_2$ & $g_3$ \\ \hline
        North & $50$ & $\frac{60}{2}$ & $20$ \\ South & $40$ & $\mathbf{35}$ & $25$ \\ \end{tabular}""",
    "fairpyx": f'{{"valuations": {BY_NAME}, "agent_capacities": 3, "item_capacities": [1, 1, 1],'
    ' "agent_conflicts": {"North": []}}',
    "pandas, split": '{"columns": ["a", "b", "c"], "index": ["North", "South"], "data": [[50,30,20],[40,35,25]]}',
    "pandas, columns": '{"weight": {"North": 1, "South": 1}, "a": {"North": 50, "South": 40},'
    ' "b": {"North": 30, "South": 35}, "c": {"North": 20, "South": 25}}',
    "records": '{"agents": [{"name": "North", "weight": 1, "utilities": [50, 30, 20]},'
    ' {"name": "South", "weight": 1, "utilities": [40, 35, 25]}]}',
}  # fmt: skip


@pytest.mark.parametrize("form", UTILITIES)
def test_forms_of_one_estate(saved, form):
    found = read_instance(saved(UTILITIES[form])).instance
    assert (found.agents, found.scaled) == (("North", "South"), ((50, 30, 20), (40, 35, 25)))
    assert "house" not in UTILITIES[form] or found.items == ("house", "car", "boat")


@pytest.mark.parametrize(
    "content",
    [
        "Ann,4,5,6\nBo,6,5,4\n",
        "Ann,100,200,300\nBo,50,20,10\n",
        "1,2\n3,4\n",
        "Office,40,30\nShop,5,9\n",
    ],
)
def test_a_first_row_like_any_other_is_an_agent(saved, content):
    assert read_instance(saved(content)).instance.n == 2


def test_numbered_names_stay_where_they_are(saved):
    teams = read_instance(saved("Team,Player 1,Player 2,Player 3\n" + ROWS)).instance
    assert teams.agents == ("North", "South")
    assert read_weights(saved("Law 1,410\nLaw 2,170\n")).weights == (410, 170)


def test_agents_that_share_a_row(saved):
    found = read_instance(saved(",Item 1,Item 2\nAgent 1,2,1\nAgents 2–3 and 4,0,1\n")).instance
    assert found.scaled == ((2, 1), (0, 1), (0, 1), (0, 1))


def test_names_with_the_words_of_a_footer_are_agents(saved):
    content = "party,votes\nMajority,60\nFree Voters,25\nVotes for Women,9\nOthers,3\n"
    assert len(read_weights(saved(content)).agents) == 4


@pytest.mark.parametrize(
    ("content", "option", "weights"),
    [
        ("Faculty,2024\nLaw,1248\nArts,993\n", "--header yes", [1248, 993]),
        ("Faculty,2024\nLaw,1248\nArts,993\n", "--header no", [2024, 1248, 993]),
        ("Faculty,2023/24\nLaw,1248\nArts,993\n", "--header yes", [1248, 993]),
        ("State,40\nFederal,60\n", "--header no", [40, 60]),
        ("0\n9\n5\n4\n", "--header yes", [9, 5, 4]),
        ("Party,A,B\nVotes,70,30\nSeats,6,3\n", "--row: 'Votes'", [70, 30]),
        ("Party,A,B\n2019,70,30\n2024,6,3\n", "--row: '2019'", [70, 30]),
        (
            "Party,Votes,,Seats\n,No.,%,\nA,70,70.0,6\nB,30,30.0,3\n",
            "--column: 'Votes No.'",
            [70, 30],
        ),
        ("Party,Votes\nA,70\nB,30\nSeats,9\n", "--totals skip", [70, 30]),
        ("Party,Votes\nA,70\nB,30\nC,5\n\nSize of board,9\n", "--totals skip", [70, 30, 5]),
        ("Party,Votes\nA,7000\nB,3000\nTotal,10000\nMandaten,9\n", "--totals skip", [7000, 3000]),
        ("Party,Votes\nA,70\nB,30\nTotal,100\nC,9\n", "--skip 'Total'", [70, 30, 9]),
        ("Party,Votes\nA,70\nB,30\nTotal,100\nFoo,9\nTotal cast,109\n", "--totals skip", [70, 30]),
        ("Party,Votes\nA,70\nVacant,–\nB,30\n", "--skip 'Vacant'", [70, 30]),
        ("|a|w|\n|-|-|\n|A|1|\n|B|2|\n\nand\n\n|a|w|\n|-|-|\n|A|3|\n", "--sheet 1", [1, 2]),
        ('{"votes": [7, 3], "seats": [2, 1]}', "--column: 'votes'", [7, 3]),
        ("12,480, 9,930, 7,590", "--decimal point", [12480, 9930, 7590]),
        ("12,480\n9,930\n759\n", "--decimal point", [12480, 9930, 759]),
        ('{"A": 70, "B": 30, "seats": 9}', "--totals skip", [70, 30]),
        ("Party,Votes\nA,70\nof which postal,9\nB,30\n", "--totals skip", [70, 30]),
        ("Party,Votes\nA,70\nB,30\nMajority,40\n", "--totals skip", [70, 30]),
        ("Party,Votes\nA,700\nB,300\nC,99\n\nPortfolios,9\n", "--totals skip", [700, 300, 99]),
        ("Party,ID\nA,7\nB,3\n", "--column 'ID'", [7, 3]),
    ],
)
def test_the_option_named_for_weights_works(cli, saved, content, option, weights):
    asked = ("sequence", "--rule", "webster", "--turns", 3, "--json", "--weights", saved(content))
    refusal = cli(*asked)
    assert (refusal.status, option in refusal.err) == (2, True), refusal.err
    settled = cli(*asked, *shlex.split(option.replace(":", "")))
    assert settled.json["weights"] == list(map(str, weights))


@pytest.mark.parametrize(
    ("content", "option", "agents", "items"),
    [
        ("0,1,2\n50,30,20\n40,35,25\n", "--header yes", 2, 3),
        ("0,1,2\n50,30,20\n40,35,25\n", "--header no", 3, 3),
        ("Wing,101,205,310\n" + ROWS, "--header yes", 2, 3),
        ("Wing,12,7,31\n" + ROWS, "--header yes", 2, 3),
        ("Name,x,y,z\nPrice,100,20,5\n" + ROWS, "--totals skip", 2, 3),
        ("Name,x,y,z\n" + ROWS + "Max,50,35,25\n", "--totals skip", 2, 3),
        ("Floor,Name,x,y\n3,A,5,3\n1,B,4,4\n", "--skip 'Floor'", 2, 2),
        ("Name,Key,x,y\nA,7,60,40\nB,3,55,45\n", "--skip 'Key'", 2, 2),
        ("Name,Sent,x,y\nA,2024-01-01,5,3\nB,2024-01-02,4,4\n", "--skip 'Sent'", 2, 2),
        ("Name,Share,x,y\nA,2/3,5,3\nB,1/3,4,4\n", "--column 'Share'", 2, 2),
        ("Name,Shares,x,y\nA,2,5,3\nB,1,4,4\n", "--keep 'Shares'", 2, 3),
        ("Tenant,x,y\n7,5,3\n9,4,4\n", "--names 'Tenant'", 2, 2),
        ("Name,1st choice,2nd choice\nA,1,2\nB,2,1\n", "--keep '1st choice'", 2, 2),
        ("1,5,3\n2,4,4\n3,1,7\n", "--names 1", 3, 2),
        ("1,5,3\n2,4,4\n3,1,7\n", "--keep 1", 3, 3),
        ("Name,Age,x,y\nA,31,5,3\nB,47,4,4\n", "--skip 'Age'", 2, 2),
        ("Name,Age,x,y\nA,31,5,3\nB,47,4,4\n", "--keep 'Age'", 2, 3),
        ("Name,Badge,x,y\nA,1001,5,3\nB,1002,4,4\n", "--skip 'Badge'", 2, 2),
        ("Name,x,y,Total points\nA,5,3,8\nB,4,5,9\n", "--skip 'Total points'", 2, 2),
        ("Item,A,B\nx,1,2\ny,4,1\nz,2,2\n", "--agents-in columns", 2, 3),
        ("Item,A,B\nx,1,2\ny,4,1\nz,2,2\n", "--agents-in rows", 3, 2),
        (",North,South\n" + TURNED, "--agents-in columns", 2, 3),
        ("agent,A,B\nx,1,2\ny,4,1\nz,2,2\nweight,2,1\n", "--agents-in columns", 2, 3),
        (f'{{"utilities": {BY_NAME}, "shares": [2, 1]}}', "--column 'shares'", 2, 3),
        (f'{{"utilities": {BY_NAME}, "shares": [2, 1]}}', "--skip 'shares'", 2, 3),
        (f'{{"valuations": {BY_NAME}, "agent_capacities": 1}}', "--skip agent_capacities", 2, 3),
        (f'{{"valuations": {BY_NAME}, "item_capacities": 2}}', "--skip item_capacities", 2, 3),
        (
            f'{{"valuations": {BY_NAME}, "agent_conflicts": {{"North": ["car"]}}}}',
            "--skip agent_conflicts",
            2,
            3,
        ),
    ],
)
def test_the_option_named_for_utilities_works(cli, saved, content, option, agents, items):
    asked = ("allocate", saved(content), "--rule", "webster", "--json")
    refusal = cli(*asked)
    assert (refusal.status, option in refusal.err) == (2, True), refusal.err
    assert cli(*asked, *shlex.split(option)).json["read"] == {"agents": agents, "items": items}


def test_an_option_for_one_file_leaves_the_other_alone(saved, tmp_path):
    (weights := tmp_path / "weights.csv").write_text("2\n1\n")
    found = read_instance(
        saved("0,1,2\n5,3,2\n4,3,3\n"), weights, options=FileOptions(header="yes")
    )
    assert (found.instance.weights, found.instance.scaled[0]) == ((2, 1), (5, 3, 2))


def test_one_agent_of_a_sideways_table_is_no_column_of_weights(saved):
    path = saved(WEIGHTS["sideways"])
    with pytest.raises(InputError, match="agents seem to run along the header"):
        read_weights(path, column="Red")
    assert len(read_weights(path, column="votes").agents) == 3


@pytest.mark.parametrize("typed", ["9:5:4", "9;5;4", "A: 9, B: 5, C: 4", "w = (9, 5, 4)", "9,5, 4"])
def test_typed_weights(typed):
    assert read_weights(typed).weights == (9, 5, 4)


@pytest.mark.parametrize(
    "typed", ["12,480, 9,930, 759", "12,480 9,930", "0,5, 0,3", "A=1,200,B=900"]
)
def test_a_comma_that_may_be_inside_a_typed_number(typed):
    with pytest.raises(InputError, match="--decimal"):
        read_weights(typed)


def test_entitlements_and_unknown_keys(cli, saved):
    path = saved(
        f'{{"utilities": {BY_NAME}, "entitlements": {{"South": 1, "North": 2}}, "by whom": "me"}}'
    )
    found = cli("allocate", path, "--rule", "jefferson", "--json").json
    assert (found["weights"], found["utilities"]) == (["2", "1"], ["80", "25"])
    assert "ignored the key 'by whom'" in found["notes"][0]


def test_the_line_on_what_was_read(cli, saved):
    out = cli("allocate", saved(UTILITIES["rooms"]), "--sequence", "NSN").out
    assert "Read 2 agents (North, South), 3 items (101, 102, 103) and 3 turns.\n" in out


def test_csv_is_utf8_on_any_console(cli, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), "cp1252", "backslashreplace")
    monkeypatch.setattr(sys, "stdout", console)
    cli("sequence", "--rule", "adams", "--weights", "Łódź=1", "--turns", 1, "--csv")
    assert "1,Łódź,1" in console.buffer.getvalue().decode()


@pytest.mark.parametrize(("first", "skipped", "cell"), [("C2", None, "C2"), ("C2", "A", "C3")])
def test_an_array_formula_without_a_value_is_no_zero(tmp_path, first, skipped, cell):
    book = openpyxl.Workbook()
    for row in (["party", "votes", "held"], ["A", 5], ["B", 3], ["C", 1, 0]):
        book.active.append(row)
    book.active[first] = ArrayFormula("C2:C3", "=B2:B3*0+1")
    book.save(path := tmp_path / "book.xlsx")
    with pytest.raises(InputError, match=f"cell {cell}: the formula has no stored value"):
        read_weights(path, column="votes", held="held", options=FileOptions(skip=skipped))


def ods(rows):
    """A cell is text, a number, or the attributes of its tag."""

    def cell(value):
        if isinstance(value, list):
            return f"<table:table-cell {value[0]}/>"
        kind = "string" if isinstance(value, str) else f'float" office:value="{value}'
        return f'<table:table-cell office:value-type="{kind}"><text:p>{value}</text:p></table:table-cell>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    padding = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            '<office:document-content><office:body><office:spreadsheet><table:table table:name="S">'
            f"{body}{padding}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return packed.getvalue()


def test_ods(saved):
    rows = [["Office", 101, 102], ["A", 0.1, 2], ["B", 3, 4]]
    expected = Instance([1, 1], [["0.1", 2], [3, 4]], "AB", ["101", "102"])
    assert read_instance(saved(ods(rows))).instance == expected
    for attributes, message in [
        ('table:formula="of:=1+1"', "cell B4: the formula has no stored value"),
        (
            'office:value-type="float" office:value="1" table:number-columns-repeated="999999999"',
            "too many cells",
        ),
    ]:
        with pytest.raises(InputError, match=re.escape(message)):
            read_instance(saved(ods([*rows, ["C", [attributes], 1]])))


def test_the_census_workbook_of_2010(cli, data):
    path = data / "formats" / "apportionment_pop_2010.xls"
    seats = read_weights(path, column="4")
    assert (len(seats.agents), sum(seats.weights)) == (50, 435)
    for column in ("2", "population"):
        asked = ("--rule", "hill", "--turns", 435, "--column", column, "--json")
        assert cli("sequence", "--weights", path, *asked).json["counts"] == list(seats.weights)


def test_the_quotients_of_new_zealand(cli, data):
    path = data / "formats" / "nz_2017_quotients.csv"
    asked = ("sequence", "--rule", "webster", "--turns", 120, "--weights", path, "--json")
    assert "--row: 'Number of Party Votes'" in cli(*asked).err
    assert cli(*asked, "--row", "Number of Party Votes").json["counts"] == [56, 46, 9, 8, 1]
    assert cli(*asked, "--column", "National Party").status == 2


def test_a_spliddit_instance(cli, data):
    found = cli("allocate", data / "formats" / "4_8_1878.instance", "--rule", "mwnw", "--json").json
    assert found["utilities"] == ["506", "471", "390", "393"]


def test_spliddit_by_content_and_with_copies(saved):
    found = read_instance(saved("2 3\n\n5 3 2\n4 4 2\n\n1 2 1\n"))
    assert found.instance.scaled == ((5, 3, 3, 2), (4, 4, 4, 2))
    assert read_instance(saved("2 2\n\n5 3\n4 4\n\n1 1\n")).instance.n == 2
    assert read_instance(saved("2 2\n5 3\n4 4\n1 1\n")).instance.n == 4
    with pytest.raises(InputError, match="announces 3 agents"):
        read_instance(saved("3 3\n\n5 3 2\n"))
