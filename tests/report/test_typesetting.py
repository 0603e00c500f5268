"""What is shown means what the term means, as text, MathML and LaTeX."""

import re
from fractions import Fraction

import pytest
from report.markup import parsed, words

from verify.logic import REAL, cases, define, power, sqrt, variable
from verify.logic.notation import lines, text
from verify.model import Sum
from verify.model.variables import i, n, w, w2, x, y, z
from verify.report.html.mathml import MathML, sentence_html
from verify.report.latex.formulas import formula_latex, sentence_latex
from verify.report.typesetting import WIDTH
from verify.suites import errata_catalogue


def linear(element):
    """MathML as text, with braces for what its layout groups."""
    parts = [linear(child) for child in element]
    forms = {
        "mfrac": "{{{}}}/{{{}}}",
        "msup": "{}^{{{}}}",
        "msub": "{}_{}",
        "msqrt": "√{{{}}}",
        "munderover": "{}_{{{}}}^{{{}}}",
        "msubsup": "{0}{2}_{1}",
    }
    if element.tag in forms:
        return forms[element.tag].format(*parts)
    return (element.text or "") + "".join(
        part + (child.tail or "") for part, child in zip(parts, element, strict=True)
    )


def latex_body(term):
    return re.search(r"\$(?:\\displaystyle)?(.*)\$", formula_latex(term))[1].replace(" ", "")


@pytest.mark.parametrize(
    ("term", "plain", "mathml", "latex"),
    [
        (x - (y - z), "x − (y − z)", "x−(y−z)", "x-{(y-z)}"),
        ((x + y) * z, "(x + y)·z", "(x+y)·z", r"{(x+y)}\cdotz"),
        (x / (y * z), "x/(y·z)", "{x}/{y·z}", r"\frac{x}{y\cdotz}"),
        (x / y * z, "(x/y)·z", "{x}/{y}·z", r"\frac{x}{y}\cdotz"),
        (x * Fraction(-1, 2), "x·(−1/2)", "x·(−{1}/{2})", r"x\cdot{\left(-\frac{1}{2}\right)}"),
        (power(-x, y + 1), "(−x)^(y + 1)", "(−x)^{y+1}", "{{(-x)}}^{y+1}"),
        (power(power(x, y), z), "(x^y)^z", "(x^{y})^{z}", "{{({x}^{y})}}^{z}"),
        (sqrt(x + y), "√(x + y)", "√{x+y}", r"\sqrt{x+y}"),
        (
            Sum(w, n) + 1,
            "(Σ_{i=1}^n w_i) + 1",
            "(∑_{i=1}^{n}w_i)+1",
            r"{\left(\sum_{i=1}^{n}w_{i}\right)}+1",
        ),
        (variable("τ_s′", REAL), "τ_s′", "τ_s^{′}", r"\tau_{s}'"),
        (w2(i + 1), "w′_{i + 1}", "w′_i+1", "w'_{i+1}"),
        (power(x, w(i)), "x^(w_i)", "x^{w_i}", "{x}^{w_{i}}"),
    ],
    ids=lambda value: value if isinstance(value, str) and " " in value else "",
)
def test_grouping_survives(term, plain, mathml, latex):
    assert text(term) == plain
    assert linear(parsed(MathML().formula(term))) == mathml
    assert latex_body(term) == latex


def test_long_comparisons_and_cases_break_into_lines():
    assert lines(x + y + z <= x * y * z, 12) == ["x + y + z", "  ≤ x·y·z"]
    assert lines(cases(i > 0, x + y, y + z), 16) == ["x + y if i > 0", "else y + z"]


def test_mathml_has_every_symbol_of_every_formula_in_order():
    def symbols(shown):
        return re.sub(r"[\s(){}^]", "", shown).replace("∑", "Σ")

    for lemma in errata_catalogue()[2].lemmas[::6]:
        formula = lemma.statement.formula
        typeset = linear(parsed(MathML().formula(formula)))
        assert symbols(typeset) == symbols("".join(lines(formula, WIDTH)))


def test_names_stay_text():
    name = r"</math><b>&$\input{x}%#"
    formula = variable(name, REAL) > 0
    assert words(parsed(MathML().formula(formula))) == f"{name}>0"
    assert words(parsed(f"<p>{sentence_html(name)}</p>")) == name
    for written in (formula_latex(formula), sentence_latex(name)):
        assert r"\&\$\textbackslash{}input\{x\}\%\#" in written


def test_each_of_two_definitions_of_one_name_has_its_own_link():
    first, second = (define("d", [x], body, notation="twice {x}") for body in (x + x, 2 * x))
    math = MathML([first, second])
    links = [parsed(math.formula(one(y))).find(".//a").get("href") for one in (first, second)]
    assert links == [f"#{math.place(first)}", f"#{math.place(second)}"] and len(set(links)) == 2


def test_subscripts_in_sentences():
    sentence = "t_i/w_j ≥ f_{p,w}(t)^p in half_jump"
    assert sentence_html(sentence) == (
        "t<sub>i</sub>/w<sub>j</sub> ≥ f<sub>p,w</sub>(t)<sup>p</sup> in half_jump"
    )
    assert sentence_latex("t_i ≥ half_jump") == r"t\textsubscript{i} \ensuremath{\ge} half\_jump"
