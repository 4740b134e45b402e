"""The options with which every command that reads a table answers the reader's questions."""

import functools
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from fishlab.files.asking import Ambiguous
from fishlab.files.numbers import MARKS
from fishlab.files.table import read_table_file
from fishlab.parameters import ParameterError, quoted, unknown

Command = Callable[..., None]


def reads_table(*keys: str) -> Callable[[Command], Command]:
    """Gives a command FILE, --sheet, --decimal and --column, and calls it with the `Table` first.

    `keys` are the columns that --column may name; with none, that option is left out.
    """

    def decorate(command: Command) -> Command:
        @click.argument("file", type=click.Path(path_type=Path))
        @click.option("--sheet", metavar="NAME", help="The workbook's sheet, if it has several.")
        @click.option("--decimal", type=click.Choice(list(MARKS)), help="The file's decimal mark.")
        @functools.wraps(command)
        def with_table(file: Path, column: Sequence[str] = (), **options: Any) -> None:
            answers = {key: reply for key in ("sheet", "decimal") if (reply := options.pop(key))}
            answers |= dict(_choice(text, keys) for text in column)
            try:
                command(read_table_file(file, answers), **options)
            except Ambiguous as question:
                key, choices = question.key, ", ".join(map(quoted, question.options))
                flag = f"--{key} NAME" if key in ("sheet", "decimal") else f"--column {key}=NAME"
                raise ParameterError(f"{question} Add {flag}, with one of: {choices}.") from None

        hint = f"Which column holds {', '.join(keys)}: its header, or its position from 1."
        option = click.option("--column", multiple=True, metavar="KEY=NAME", help=hint)
        return option(with_table) if keys else with_table

    return decorate


def _choice(text: str, keys: Sequence[str]) -> tuple[str, str]:
    key, _, header = (part.strip() for part in text.partition("="))
    if not header:
        raise ParameterError(f"--column needs KEY=NAME, such as {keys[-1]}=3, not {quoted(text)}.")
    if key not in keys:
        raise ParameterError(unknown("column key", key, keys))
    return key, header
