"""The report's style sheet. It names only fonts that a computer may have, and loads none."""

STYLE = """
:root {
  color-scheme: light dark;
  --ink: #1c2024; --faint: #566069; --paper: #fff; --panel: #f6f7f8; --rule: #d5dade;
  --link: #0b57a4; --found: #ece8fb;
  --proved: #17663a; --proved-fill: #e2f4e8; --refuted: #a3201a; --refuted-fill: #fde6e3;
  --bounded: #17549c; --bounded-fill: #e3eefb; --unknown: #7a5200; --unknown-fill: #fdf0cf;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --ink: #e4e7ea; --faint: #a3adb6; --paper: #16191c; --panel: #1f2327; --rule: #3a4148;
    --link: #86bcf5; --found: #2f2a4a;
    --proved: #86d9a5; --proved-fill: #173323; --refuted: #ffa199; --refuted-fill: #431c19;
    --bounded: #9cc6f7; --bounded-fill: #172c45; --unknown: #f0cb72; --unknown-fill: #3b2f10;
  }
}
.proved { --status: var(--proved); --fill: var(--proved-fill); }
.refuted { --status: var(--refuted); --fill: var(--refuted-fill); --line: double; }
.bounded { --status: var(--bounded); --fill: var(--bounded-fill); --line: dashed; }
.unknown { --status: var(--unknown); --fill: var(--unknown-fill); --line: dotted; }
body {
  max-width: 58rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; overflow-wrap: break-word;
  font: 16px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
  color: var(--ink); background: var(--paper);
}
h1 { font-size: 1.55rem; line-height: 1.25; margin: .2rem 0 .8rem; }
h2 { margin: 2.2rem 0 .8rem; padding-bottom: .2rem; border-bottom: 2px solid var(--rule); }
h3 { font-size: 1.1rem; margin: 1.2rem 0 .3rem; }
p { margin: .45rem 0; }
a { color: var(--link); text-decoration: none; }
a:hover, a:focus { text-decoration: underline; }
nav, .index { display: flex; flex-wrap: wrap; gap: .1rem 1rem; margin-top: .9rem; }
code, pre { font: .88em ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
pre { margin: .4rem 0 .4rem 1rem; overflow-x: auto; }
article { padding: .1rem 0 .6rem; border-top: 1px solid var(--rule); }
article.cell { padding: 0; }
:target:not(section) > :first-child { background: var(--found); }
.note, small, summary { color: var(--faint); font-size: .9rem; }
.words { font-style: italic; }
.tally { display: flex; flex-wrap: wrap; gap: .3rem 1.6rem; margin: .3rem 0; padding: 0; }
.tally li { list-style: none; }
.badge {
  padding: 0 .45em; border: 1px var(--line, solid) var(--status); border-radius: .7em;
  font: 600 .78rem system-ui, sans-serif; color: var(--status); background: var(--fill);
}
.badge.refuted { border-width: 3px; }
.part { margin: .8rem 0; padding-left: .8rem; border-left: 3px solid var(--rule); }
.part > p > code, summary > code { margin-right: .3em; font-weight: bold; }
.step { margin-left: calc(1rem + var(--level) * 1.4rem); }
.step > p { display: list-item; }
.where > p { margin: 0 0 -.3rem; color: var(--faint); font-size: .9rem; }
.formula a { color: inherit; text-decoration: underline dotted var(--faint) 1px; }
.formula a { text-underline-offset: .25em; }
.formula a:hover, .formula a:focus { color: var(--link); text-decoration: underline; }
#supporting, #beyond { padding-left: .8rem; border-left: 4px double var(--faint); }
.trouble { padding: .1rem .7rem; border: 2px var(--line) var(--status); background: var(--fill); }
summary { cursor: pointer; }
details > .story, details > p { margin-left: 1rem; }
.story { font-size: .95rem; }
.scroll, .formula { overflow-x: auto; overflow-y: hidden; }
.formula {
  margin: .4rem 0; padding: .45rem .7rem; background: var(--panel); border-radius: 4px;
  font: 1.12rem/1.5 "Latin Modern Roman", "STIX Two Text", Cambria, Georgia, serif;
}
.formula > div {
  padding: .12rem 0 .12rem calc(var(--depth) * var(--indent, 1.2em) + 1.5em); text-indent: -1.5em;
}
math {
  font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math;
  text-indent: 0; margin: .1em 0;
}
mo.prime { font-feature-settings: "ssty"; }
mi.long { font-style: italic; }
mo.wide { font-size: 1.25em; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .3rem .5rem; border-bottom: 1px solid var(--rule); text-align: left; }
thead th { font-size: .88rem; vertical-align: bottom; border-bottom: 2px solid var(--rule); }
.files th[scope=row] { font-weight: normal; }
.files td { font-size: .9rem; }
.files td:first-of-type { text-align: right; }
.files td:not(:first-of-type, :last-of-type) { text-align: center; }
.levels code, .files code { white-space: nowrap; }
.summary small { font-size: .78rem; white-space: nowrap; }
.mark { padding: 0 .35rem 0 0; font-size: 1.15rem; font-weight: bold; }
.mark.yes { color: var(--proved); }
.mark.no { color: var(--refuted); }
.graph { display: block; width: 100%; min-width: 46rem; }
.graph marker { fill: var(--faint); }
.edge { fill: none; stroke: var(--faint); stroke-width: 1.1; }
.node rect { fill: var(--fill); stroke: var(--status); stroke-width: 1.2; }
.node.refuted rect { stroke-width: 4; }
.node.bounded rect { stroke-width: 2; stroke-dasharray: 7 4; }
.node.unknown rect { stroke-width: 2; stroke-dasharray: 2 3; }
.node text { font: 600 12px system-ui, sans-serif; text-anchor: middle; fill: var(--ink); }
.node.ours rect { rx: 0; }
.node.ours text { font-style: italic; font-weight: normal; }
.node text.status { font-size: 10.5px; font-weight: normal; fill: var(--status); }
@media (max-width: 40rem) {
  body { font-size: 15px; --indent: .55em; }
  .summary th, .summary td { padding: .3rem .2rem; font-size: .72rem; text-align: center; }
  .summary thead th + th { height: 8.5em; writing-mode: vertical-rl; vertical-align: middle; }
  .summary small { display: none; }
  .mark { padding: .3rem .5rem; }
  .part { padding-left: .5rem; }
}
@media print {
  nav { display: none; }
  .part, .cell, .graph { break-inside: avoid; }
  .graph { min-width: 0; }
  details::details-content { content-visibility: visible; }
}
"""

# For a notebook, whose own theme gives the colours.
FRAGMENT_STYLE = """
.pickseq .formula { margin: .4em 1em; font: 1.15em/1.5 "Latin Modern Roman", Cambria, serif; }
.pickseq .formula > div { padding-left: calc(var(--depth) * 1.2em + 1.5em); text-indent: -1.5em; }
.pickseq math { font-family: "Latin Modern Math", "Cambria Math", math; text-indent: 0; }
.pickseq mo.prime { font-feature-settings: "ssty"; }
.pickseq mi.long, .pickseq .words { font-style: italic; }
.pickseq .badge { padding: 0 .4em; border: 1px solid; border-radius: .7em; font-size: .8em; }
.pickseq .step { margin-left: calc(1em + var(--level) * 1.4em); }
"""
