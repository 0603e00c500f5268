"""`pickseq lemmas`."""

import click

from verify.base.text import quoted
from verify.cli.common import json_option, print_json
from verify.commands.lemmas import lemmas
from verify.report.text.lemmas import lemmas_text


@click.command()
@click.argument("words", nargs=-1)
@json_option
def command(words: tuple[str, ...], as_json: bool) -> int:
    """Search the library of lemmas for use in proofs.

    Lists those that have all the WORDS in their name, topic, description or formula; with no
    words, all of them. Import one from verify.model.lemmas.
    """
    found = lemmas(*words)
    if as_json:
        print_json({"lemmas": [entry.to_json() for entry in found]})
    else:
        click.echo(lemmas_text(found) or f"No lemma matches {quoted(' '.join(words))}.")
    return 0
