import re

import pytest

from verify import InputError
from verify.exact.instance import Instance
from verify.files import read_instance, read_sequence

CLEAN = "agent,weight,house,car\nAna,2,1200.5,30\nBo,1.5,900,0\n"
EXPECTED = Instance([2, "1.5"], [["1200.5", 30], [900, 0]], ["Ana", "Bo"], ["house", "car"])
RECORD = '{{"name": "{}", "weight": {}, "house": {}, "car": {}}}'.format


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace(",", "\t").encode("utf-16"),
        "Our estate\n\n;Weight;house;car\nAna;2;1.200,5;30\nBo;1,5;900;0\n\nNote: in euros\n",
        'name,house,car,Entitlement\nAna,"$1,200.50",$30,2\nBo,$900,$0,3/2\n',
        "heir,weight,house,car,Total\nAna,2,1200.5,30,1230.5\nBo,1.5,900,0,900\nTotal,3.5,2100.5,30,",
        "agent,weight,house,car,notes\nAna,2,1200.5,30,eldest\nBo,1.5,900,0,\n",
        {"S": [["agent", "weight", "house", "car"], ["Ana", 2, 1200.5, 30], ["Bo", 1.5, 900, 0]]},
        '{"agents": ["Ana", "Bo"], "items": ["house", "car"], "weights": [2, "3/2"],'
        ' "utilities": [[1200.5, 30], ["900", 0]]}',
        '{"weights": {"Bo": 1.5, "Ana": 2}, "utilities":'
        ' {"Ana": {"house": 1200.5, "car": 30}, "Bo": {"car": 0, "house": 900}}}',
        f"[{RECORD('Ana', 2, 1200.5, 30)}, {RECORD('Bo', 1.5, 900, 0)}]",
    ],
    ids=range(10),
)
def test_forms_of_one_instance(saved, content):
    assert read_instance(saved(content)).instance == EXPECTED


def test_without_weights_agents_are_equal(saved):
    found = read_instance(saved("agent,1,2\n1,3,4\n2,5,6\n"))
    assert found.instance == Instance([1, 1], [[3, 4], [5, 6]])


def test_separate_weights_are_matched_by_name(saved):
    assert read_instance(saved(CLEAN), {"Bo": 1, "Ana": 7}).instance.weights == (7, 1)
    with pytest.raises(InputError, match="unknown name 'Bob'"):
        read_instance(saved(CLEAN), "Bob=1,Ana=7")


def test_a_column_that_may_hold_the_weights_is_pointed_out(saved):
    path = saved(CLEAN.replace("weight", "votes"))
    with pytest.raises(InputError, match="--column 'votes', or --keep 'votes'"):
        read_instance(path)
    assert "read the column 'votes' as an item" in read_instance(path, "1,1").notes[0]
    assert read_instance(path, column="votes").instance == EXPECTED


def test_a_counterexample_without_utilities(saved):
    found = read_instance(saved('{"weights": ["1", "2"], "sequence": [1, 2, 2]}'))
    assert (found.instance, len(found.notes)) == (Instance([1, 2], [[1, 1, 1]] * 2), 1)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("agent,x,y\nA,1,2\nB,4\n", "line 3 ('B') has 2 cells, but the header has 3"),
        ("agent,x,y\nA,1,\nB,4,1\n", "line 2, column 3: a number is missing"),
        ("agent,x,y\nA,1,-2\nB,4,1\n", "line 2, column 3: '-2' is negative"),
        ("agent,x,y\nA,1,inf\nB,4,1\n", "line 2, column 3: 'inf' is not a finite"),
        ("agent,x,x\nA,1,2\nB,4,1\n", "items 1 and 2 are both named 'x'"),
        ("agent,x,y\nA,1,2\nA,4,1\n", "the name 'A' is also in line 2"),
        ("item,Ana,Bo\nhouse,1,2\ncar,4,1\n", "transpose the table"),
        ("agent,x,y\nA,1,2\nB,4,1\nweight,2,1\n", "line 4 ('weight') may not be an agent"),
        ('{"utilities": [[1, 2], [3]]}', "the row of agent 2 has 1 number"),
        ('{"utilities": [[1, true]]}', "agent 1 for item 2"),
        ('{"utilities": [[1]], "weight": [1]}', "did you mean 'weights'"),
        ('{"utilities": []}', "there are no agents"),
        ('{"utilities": [[1]], "format": 2}', "only format 1"),
        ('{"weights": [1, 2]}', "'utilities' is missing"),
    ],
)
def test_bad_instances(saved, content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_instance(saved(content))


@pytest.mark.parametrize(
    "content",
    [
        "2,1,2\n",
        "2 1 2",
        "(2, 1, 2)\n",
        "2\n1\n2\n",
        "[2, 1, 2]",
        '{"sequence": ["Bo", "Ana", "Bo"]}',
        "pick\nBo\nana\nBo\n".encode("utf-16"),
        "Order of picks\n\nposition,party,office\n2,Ana,x\n1,Bo,y\n3,Bo,z\n\nSource: minutes\n",
        {"S": [["turn", "agent"], [1, "Bo"], [2, "Ana"], [3, "Bo"]]},
    ],
    ids=range(9),
)
def test_forms_of_one_sequence(saved, content):
    assert read_sequence(saved(content), ["Ana", "Bo"]).sequence == (1, 0, 1)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1,,2", "turn 2 of the sequence: the agent is missing"),
        ("1,1.5", "turn 2 of the sequence"),
        ("turn,agent\n1,Ana\n3,Bo\n", "line 3, column 1: turn 2 is missing"),
        ("[]", "the sequence is empty"),
    ],
)
def test_bad_sequences(saved, content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_sequence(saved(content), ["Ana", "Bo"])


@pytest.mark.parametrize("slip", ["dup", "DUP.", "ＤＵＰ"])
def test_a_slip_in_a_name_does_not_make_a_new_agent(slip):
    assert read_sequence("DUP,UUP,DUP").agents == ("DUP", "UUP")
    with pytest.raises(InputError, match=r"turn 3 .* may be 'DUP'"):
        read_sequence(f"DUP,UUP,{slip}")
