"""`fishlab reproduce`."""

import textwrap
from itertools import groupby

import click

from fishlab.app.commands import echo_json, json_option


@click.command()
@json_option
def reproduce(as_json: bool) -> None:
    """Recompute the reports' printed figures, misses included."""
    from fishlab.published import all_rows

    rows = all_rows()
    if as_json:
        echo_json([row.as_dict() for row in rows])
        return
    for source, group in groupby(rows, key=lambda row: row.source):
        figures = list(group)
        width = max(len(row.item) for row in figures)
        click.echo(f"{source:<{width}} {'printed':>15} {'computed':>15} {'tolerance':>10}")
        last_note = ""
        for row in figures:
            numbers = (
                f"{_short(row.printed):>15} {_short(row.computed):>15} {_short(row.tolerance):>10}"
            )
            click.echo(f"{row.item:<{width}} {numbers}  {row.status}")
            if row.note and (row.status == "differs" or row.note != last_note):
                click.echo(
                    textwrap.fill(row.note, 96, initial_indent="    ", subsequent_indent="    ")
                )
            last_note = row.note
        matches = sum(row.status == "match" for row in figures)
        click.echo(f"{matches} of {len(figures)} figures match.\n")


def _short(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:.5g}"
