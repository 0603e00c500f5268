"""Formulas and sentences as LaTeX that needs only amsmath and amssymb. Every name stays text."""

from collections.abc import Sequence
from itertools import groupby

from verify.logic import Term
from verify.logic.notation import Box, Line, defining, display
from verify.report.styles import latex_escape
from verify.report.typesetting import is_tall, name_parts, pieces, scripts

WIDTH = 76  # the column of the article class is narrower than a page of the report

_GREEK = {
    **{"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "ζ": "zeta"},
    **{"η": "eta", "θ": "theta", "ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu"},
    **{"ξ": "xi", "π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "υ": "upsilon", "φ": "varphi"},
    **{"χ": "chi", "ψ": "psi", "ω": "omega", "ℓ": "ell", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta"},
    **{"Λ": "Lambda", "Ξ": "Xi", "Π": "Pi", "Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega"},
}
_SIGNS = {
    **{letter: f"\\{name}" for letter, name in _GREEK.items()},
    **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "∈": r"\in", "⊆": r"\subseteq", "∅": r"\emptyset"},
    **{"∧": r"\land", "∨": r"\lor", "¬": r"\lnot", "∀": r"\forall", "∃": r"\exists"},
    **{"⟹": r"\implies", "⟺": r"\iff", "⇒": r"\Rightarrow", "⇐": r"\Leftarrow"},
    **{"→": r"\to", "↦": r"\mapsto", "·": r"\cdot", "−": "-", "∏": r"\prod", "√": r"\surd"},
    **{"⌊": r"\lfloor", "⌋": r"\rfloor", "⌈": r"\lceil", "⌉": r"\rceil", "›": ">"},
    **{"ℤ": r"\mathbb{Z}", "ℝ": r"\mathbb{R}", "ℕ": r"\mathbb{N}"},
    **{"∉": r"\notin", "∩": r"\cap", "∪": r"\cup", "∖": r"\setminus", "•": r"\bullet"},
    **{"≺": r"\prec", "≻": r"\succ", "⪯": r"\preceq", "⪰": r"\succeq", "∼": r"\sim"},
    **{"×": r"\times", "⊕": r"\oplus", "∘": r"\circ", "∞": r"\infty", "≈": r"\approx"},
    **{"′": "{}'", "²": "{}^2", "₀": "{}_0"},
}
_PUNCTUATION = {"“": "``", "”": "''", "‘": "`", "’": "'", "–": "--", "—": "---"}
_IN_TEXT = str.maketrans(
    {sign: rf"\ensuremath{{{code}}}" for sign, code in _SIGNS.items()} | _PUNCTUATION
)
_IN_FORMULAS = _SIGNS | {
    **{", ": ",", "; ": ";", "-": "-"},
    **{"{": r"\{", "}": r"\}", "…": r"\dots", "Σ": r"\sum"},
    **{":=": r"\mathrel{:=}", ":⟺": r"\mathrel{:\Longleftrightarrow}"},
    **{sign: sign for sign in "()[]+=<>|,;!/*"},
}


def text_latex(text: str) -> str:
    return latex_escape(text).translate(_IN_TEXT)


def sentence_latex(sentence: str) -> str:
    """With `t_i` and `x^p` set as a subscript and an exponent."""
    written = []
    for part in scripts(sentence):
        if isinstance(part, str):
            written.append(text_latex(part))
        else:
            command = "textsuperscript" if part.raised else "textsubscript"
            written.append(f"{text_latex(part.base)}\\{command}{{{text_latex(part.text)}}}")
    return "".join(written)


def formula_latex(term: Term, raw: bool = False) -> str:
    return _lines(display(term, WIDTH, raw))


def definition_latex(definition: Term, raw: bool = False) -> str:
    return _lines(defining(definition, WIDTH, raw))


def _lines(lines: Sequence[Line]) -> str:
    # Inline mathematics, since that breaks by itself in a column of any width.
    written = [
        rf"\hangindent={depth + 3}em\hspace*{{{depth + 1}em}}{_breakable(line)}\par"
        for depth, line in lines
    ]
    return "\n".join([r"\begin{flushleft}\setlength{\parskip}{2pt}", *written, r"\end{flushleft}"])


def _breakable(line: Box) -> str:
    written = []
    for is_prose, group in groupby(pieces(line), lambda piece: piece[0].kind == "prose"):
        run = list(group)
        if is_prose:
            written.append(text_latex("".join(piece[0].text for piece in run)))
            continue
        # TeX breaks after a relation or an operator unasked, but not after a comma.
        parts = [
            " ".join(map(_math, piece)) + r" \allowbreak" * (piece[-1].kind != "infix")
            for piece in run
        ]
        formula = " ".join(parts).removesuffix(r" \allowbreak")
        before, after = ("{}" * (edge.kind == "infix") for edge in (run[0][0], run[-1][-1]))
        formula = before + formula + after  # or a sign beside prose gets no space
        written.append("$" + r"\displaystyle " * is_tall(line) + f"{formula}$")
    return "".join(written)


def _sign(text: str) -> str:
    return _IN_FORMULAS.get(text) or rf"\text{{{text_latex(text)}}}"


def _math(box: Box) -> str:
    parts = [_math(part) for part in box.parts]
    match box.kind:
        case "variable":
            stem, subscript, primes = name_parts(box.text)
            return (
                _letters(stem) + (f"_{{{_letters(subscript)}}}" if subscript else "") + "'" * primes
            )
        case "name":
            return rf"\textup{{{text_latex(box.text)}}}"
        case "number":
            return box.text
        case "prose":
            return rf"\textup{{{text_latex(box.text)}}}"
        case "sub":
            base = parts[0] if box.parts[0].kind in ("variable", "name") else f"{{{parts[0]}}}"
            return f"{base}_{{{parts[1]}}}"
        case "infix" | "symbol":
            return _sign(box.text)
        case "open":
            return rf"\bigl{_sign(box.text)}"
        case "close":
            return rf"\bigr{_sign(box.text)}"
        case "bracket":
            left, right = map(_sign, box.text)
            if is_tall(box):
                left, right = rf"\left{left}", rf"\right{right}"
            return f"{{{left} {parts[0]} {right}}}"
        case "fraction":
            return rf"\frac{{{parts[0]}}}{{{parts[1]}}}"
        case "power":
            return f"{{{parts[0]}}}^{{{parts[1]}}}"
        case "root":
            return rf"\sqrt{{{parts[0]}}}"
        case "big":
            return f"{parts[0]}_{{{parts[1]}}}^{{{parts[2]}}} {parts[3]}"
    return " ".join(parts)


def _letters(text: str) -> str:
    if text.isascii() and (text.isdecimal() or (len(text) == 1 and text.isalpha())):
        return text
    return _SIGNS[text] if text in _GREEK else rf"\textit{{{text_latex(text)}}}"
