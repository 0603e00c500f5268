# ruff: noqa: E501
import re

import pytest

from verify import FileOptions, InputError
from verify.files import read_sequence

LETTERS = [
    "ABBA", "abba", "A B B A", "A->B->B->A", "A -> B -> B -> A", "A → B → B → A", "A-B-B-A",
    "A – B – B – A", "A > B > B > A", "A=>B=>B=>A", "A;B;B;A", "A/B/B/A", "A.B.B.A", "A:B:B:A",
    "AB|BA", "AB BA", "AB-BA", "(AB)(BA)", "(A,B),(B,A)", "(A, B, B, A).", "[A, B, B, A]", "⟨A,B,B,A⟩",
    "['A', 'B', 'B', 'A']", '["A", "B", "B", "A"]', "A, B, B and A", "A, B, B, and A",
    "A then B then B then A", "AB^2A", "AB²A", "A, B^2, A", "π = ABBA", "Order: A, B, B, A",
    r"$A \to B \to B \to A$", "XYYX", "A B, B A", "1. A 2. B 3. B 4. A", "1) A, 2) B, 3) B, 4) A",
    "ABBA.", "**ABBA**", "A_B_B_A", "A ➡️ B ➡️ B ➡️ A", "A • B • B • A", "A−B−B−A", "A、B、B、A", '["ABBA"]',
    "1: A, 2: B, 3: B, 4: A", "1=A,2=B,3=B,4=A", "1st A, 2nd B, 3rd B, 4th A", "R1: AB R2: BA",
    "Round 1: A, B; Round 2: B, A",
]  # fmt: skip
DIGITS = [
    "1221", "1 2 2 1", "1-2-2-1", "1 - 2 - 2 - 1", "1->2->2->1", "1 -> 2 -> 2 -> 1", "12|21", "1.2.2.1",
    "[1 2 2 1]", "array([1, 2, 2, 1])", "c(1, 2, 2, 1)", r"$\pi_1 = (1,2,2,1)$", "1, 2, 2, 1.",
    r"\langle 1, 2, 2, 1 \rangle", "a1a2a2a1", "a_1 a_2 a_2 a_1", "Agent 1 Agent 2 Agent 2 Agent 1",
    "S = [1, 2, 2, 1]", "1 2^2 1", "1,2,2,1,", "a₁a₂a₂a₁",
]  # fmt: skip
LABELS = [
    ("1-", "2-", "3-", "4-"), ("1.) ", "2.) ", "3.) ", "4.) "), ("No. 1 ", "No. 2 ", "No. 3 ", "No. 4 "),
    ("Turn 1 -> ", "Turn 2 -> ", "Turn 3 -> ", "Turn 4 -> "), ("1 → ", "2 → ", "3 → ", "4 → "),
    ("First: ", "Second: ", "Third: ", "Fourth: "), ("I. ", "II. ", "III. ", "IV. "),
    ("A) ", "B) ", "C) ", "D) "), ("1.01 ", "1.02 ", "2.01 ", "2.02 "), ("*",) * 4, ("<li>",) * 4,
    ("R1P1 ", "R1P2 ", "R2P1 ", "R2P2 "), ("Week 1,", "Week 2,", "Week 3,", "Week 4,"),
    ("2024-05-01 ", "2024-05-02 ", "2024-05-09 ", "2024-06-01 "), ("Results\n", "", "", ""),
    ("① ", "② ", "③ ", "④ "), ("Monday: ", "Tuesday: ", "Thursday: ", "Friday: "),
    ("First round\n", "", "Second round\n", ""),
]  # fmt: skip
NAMES = [
    *("{}North\n{}South\n{}South\n{}North\n".format(*labels) for labels in LABELS),
    "North\nSouth\nSouth\nNorth\nEND\n", "North\nSouth\nSouth\nNorth\n\nAgreed on 3 May\n",
    "North South South North", "North-South-South-North", "North - South - South - North",
    "North -> South -> South -> North", "North, South, South and North",
    "1) North\n2) South\n3) South\n4) North\n",
    "1. North\n1. South\n1. South\n1. North\n",
    "(1) North\n(2) South\n(3) South\n(4) North\n",
    "1 North\n2 South\n3 South\n4 North\n",
    "1.\tNorth\n2.\tSouth\n3.\tSouth\n4.\tNorth\n",
    "1,North\n2,South\n3,South\n4,North\n",
    "0,North\n1,South\n2,South\n3,North\n",
    "1st: North\n2nd: South\n3rd: South\n4th: North\n",
    "Pick 1: North\nPick 2: South\nPick 3: South\nPick 4: North\n",
    "Turn 1 - North\nTurn 2 - South\nTurn 3 - South\nTurn 4 - North\n",
    "#1 North\n#2 South\n#3 South\n#4 North\n",
    "a) North\nb) South\nc) South\nd) North\n",
    "- North\n- South\n- South\n- North\n",
    "# Our draft\n\n* North\n* South\n* South\n* North\n\nAgreed on Monday.\n",
    "•\tNorth\r\n•\tSouth\r\n•\tSouth\r\n•\tNorth\r\n",
    "\\begin{enumerate}\n\\item North\n\\item South\n\\item South\n\\item North\n\\end{enumerate}\n",
    "Draft order 2024\n\nNorth\nSouth\nSouth\nNorth\n",
    "Draft order 2024\nNorth\nSouth\nSouth\nNorth\n",
    "Draft order, 2024\n\nNorth\nSouth\nSouth\nNorth\n",
    "Who gets the furniture\n\nNorth, South, South, North\n",
    "Draft order\nNorth South South North\n",
    "Minutes of the meeting\nOrder: North, South, South, North\n",
    "Round 1: North, South\nRound 2: South, North\n",
    "Round 1\nNorth\nSouth\n\nRound 2\nSouth\nNorth\n",
    "Round 1\n1. North\n2. South\nRound 2\n1. South\n2. North\n",
    "North South\nSouth North\n",
    "North\nSouth\n\nSouth\nNorth\n",
    "Round,Pick 1,Pick 2\n1,North,South\n2,South,North\n",
    "Pick,Round 1,Round 2\n1,North,South\n2,South,North\n",
    "Round,Pick,Team\n1,1,North\n1,2,South\n2,1,South\n2,2,North\n",
    "Turn,1,2,3,4\nAgent,North,South,South,North\n",
    "1,2,3,4\nNorth,South,South,North\n",
    "Slot,Faculty\n1,North\n2,South\n3,South\n4,North\n",
    ",0\n0,North\n1,South\n2,South\n3,North\n",
    "Pick  Team\n1     North\n2     South\n3     South\n4     North\n",
    "| # | Team |\n|--|--|\n| 1 | North |\n| 2 | South |\n| 3 | **South** |\n| 4 | North |\n",
    "```\nNorth\nSouth\nSouth\nNorth\n```\n",
    '{"sequence": "North South South North"}',
]  # fmt: skip


@pytest.mark.parametrize("text", LETTERS + DIGITS + NAMES)
def test_ways_to_write_one_sequence(saved, text):
    for source in [saved(text)] + [text] * (not text.startswith(("{", "`", "| "))):
        found = read_sequence(source)
        assert found.sequence == (0, 1, 1, 0)
        assert text not in NAMES or found.agents == ("North", "South")
        assert text not in LETTERS or all(len(name) == 1 for name in found.agents)
    if text in NAMES:
        assert read_sequence(saved(text), ["South", "North"]).sequence == (1, 0, 0, 1)
    elif text != "XYYX":
        assert read_sequence(text, ["1", "2", "3"]).sequence == (0, 1, 1, 0)


@pytest.mark.parametrize(
    "content",
    [
        "Draft order 2024\n\nA\nB\nB\nA\n",
        "Spring\nA\nB\nB\nA\n",
        "Our rota\n\nABBA\n",
        "Example 3\n\n1 2 2 1\n",
        "Example 3\n1,2,2,1\n",
        "Example 3.2\nABBA\n",
        "1 -> 1\n2 -> 2\n3 -> 2\n4 -> 1\n",
        "1 -> 2\n2 -> 1\n",
        "Title\n\n1\n2\n2\n1\n",
        "1: 1\n2: 2\n3: 2\n4: 1\n",
        "1 1\n2 2\n3 2\n4 1\n",
        "1 2\n2 1\n",
        "A B\nB A\n",
        "(1, 2,\n 2, 1)\n",
    ],
)
def test_titles_and_lines(saved, content):
    assert read_sequence(saved(content)).sequence == (0, 1, 1, 0)


@pytest.mark.parametrize(
    "names",
    [
        ["Sinn Féin", "DUP", "DUP", "UUP"],
        ["Labour Party", "National Party", "Labour Party", "Green Party"],
        ["Change UK - The Independent Group", "SNP", "SNP"],
        ["Jean-Luc", "Anne-Marie", "Jean-Luc"],
        ["A-1", "A-2", "A-1"],
        ["50 Plus", "D66", "50 Plus"],
        ["CDU/CSU", "SPD", "CDU/CSU"],
        ["New York", "New Jersey", "Texas"],
        ["Green (UK)", "Red (UK)", "Green (UK)"],
        ["Trinidad and Tobago", "Cuba", "Trinidad and Tobago"],
        ["Team A", "Team B", "Team A"],
        ["Alice"],
        ["A. Smith", "B. Jones", "C. Wu"],
        ["S", "M", "SD", "V", "MP", "S"],
        ["U.S.", "U.K.", "U.S."],
        ["No 1 Squadron", "No 2 Squadron"],
        ["First Nations", "Second City", "Labour"],
    ],
    ids=lambda names: names[0],
)
def test_names_stay_whole(saved, names):
    for source in (",".join(names), saved("\n".join(names))):
        found = read_sequence(source)
        assert [found.agents[agent] for agent in found.sequence] == names


def test_known_agents_settle_the_reading():
    assert read_sequence("Sinn Féin DUP Sinn Féin", ["DUP", "Sinn Féin"]).sequence == (1, 0, 1)
    assert read_sequence("NSSN", ["South", "North"]).sequence == (1, 0, 0, 1)
    assert read_sequence("AB,BA", ["BA", "AB"]).sequence == (1, 0)
    assert read_sequence("12", [str(k) for k in range(1, 16)]).sequence == (11,)
    assert read_sequence("1,12,2").sequence == (0, 11, 1)
    assert read_sequence("(12)^2 1", ["1", "2"]).sequence == (0, 1, 0, 1, 0)


@pytest.mark.parametrize(
    ("content", "option", "answer", "turns"),
    [
        ("DUP", "split", "characters", 3),
        ("DUP", "split", "none", 1),
        ("Ann Bob Cy", "split", "words", 3),
        ("Ann Bob Cy", "split", "none", 1),
        ("123,321", "split", "characters", 6),
        ("123,321", "split", "none", 2),
        ("ABBA\nBAAB\n", "split", "characters", 8),
        ("Spring\n\nNorth\nSouth\nSouth\n", "header", "yes", 3),
        ("Spring\n\nNorth\nSouth\nSouth\n", "header", "no", 4),
        ("Faculty\nLaw\nArts\nLaw\n", "header", "yes", 3),
        ("1. Ann (house)\n2. Bo (car)\n3. Ann (boat)\n", "names", "1", 3),
        ("Ann,house\nBo,car\nAnn,boat\n", "names", "1", 3),
        ("1,Ann,house\n2,Bo,car\n3,Ann,boat\n", "names", "2", 3),
        ("turn,buyer,lot\n1,Ann,house\n2,Bo,car\n", "names", "buyer", 2),
        ("1. Ann\n2. Bo\nthe end\n", "skip", "the end", 2),
        ("Fantasy League\nAnn\nBo\nBo\nAnn\n", "header", "yes", 4),
        ("Estate\nABBA\n", "header", "yes", 4),
        ("A,BB,A", "split", "characters", 4),
        ("house,Ann\ncar,Bo\nboat,Ann\n", "names", "2", 3),
        ("Finance - Ann\nHealth - Bo\nArts - Ann\n", "names", "2", 3),
        ("Ann, Bo, Bo, Ann (snake)", "split", "none", 4),
        ("A3B", "split", "none", 1),
        ("A, 2B, A", "split", "none", 3),
        ("Ann (1), Bo (2), Ann (3)", "names", "1", 3),
        ("Ann: house\nBo: car\nAnn: boat\n", "names", "1", 3),
        ("Ann picks house\nBo picks car\nAnn picks boat\n", "names", "1", 3),
        ("Pick,Player,Owner\n1,Joe,A\n2,Jim,B\n3,Al,A\n", "names", "owner", 3),
        ("Party,Votes\nA,100\nB,50\n", "names", "1", 2),
    ],
)
def test_an_ambiguous_sequence_asks_for_the_option(saved, content, option, answer, turns):
    with pytest.raises(InputError, match=f"--{option}"):
        read_sequence(saved(content))
    found = read_sequence(saved(content), options=FileOptions(**{option: answer}))
    assert len(found.sequence) == turns


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("A,B,A,B,...", "write out every turn"),
        ("ABAB…", "write out every turn"),
        ("North x3, South", "write out every turn"),
        ("A <- B <- A", "write out every turn"),
        ("0110", "agents count from 1"),
        ("1. A\n2. B\n4. A\n", "turn 3 is missing"),
        ("- A\nB\n- A\n- B\n", "line 2 ('B') is not marked"),
        ("(AB)^99999999", "too many turns"),
    ],
)
def test_what_cannot_be_read(saved, content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_sequence(saved(content))


def test_a_slip_in_the_first_name_is_no_title(saved):
    with pytest.raises(InputError, match="did you mean 'North'"):
        read_sequence(saved("Nroth\nSouth\nNorth\n"), ["North", "South"])


def test_the_numbers_of_a_document_follow_its_own_agents(saved):
    path = saved('{"agents": ["Bo", "Ana"], "sequence": [1, 1, 2], "colour": "red"}')
    found = read_sequence(path, ["Ana", "Bo"])
    assert (found.sequence, "'colour'" in found.notes[0]) == ((1, 1, 0), True)


@pytest.mark.parametrize("text", ["AAAB", "A A A B", "A->A->A->B", "1112"])
def test_three_turns_in_a_row_are_not_wef1(cli, text):
    outcome = cli("check", "--sequence", text, "--property", "wef1")
    assert outcome.status == 1
    assert re.search(r"Read 2 agents (\(A, B\) )?and 4 turns\.", outcome.out)
