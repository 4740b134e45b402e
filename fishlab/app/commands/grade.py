"""`fishlab grade`."""

from pathlib import Path
from typing import BinaryIO

import click

from fishlab.app.course import LESSONS

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command()
@click.argument("folder", type=FOLDER)
@click.option("--course", type=FOLDER, default=LESSONS, help="Your own copy, if you served one.")
@click.option(
    "--output",
    "-o",
    type=click.File("wb", lazy=True),
    help="The CSV file to write. Default: print it.",
)
def grade(folder: Path, course: Path, output: BinaryIO | None) -> None:
    """Re-check the students' downloaded work in FOLDER, and give one CSV.

    This is for practice, not secure examination: the answers are in the course's source, and a
    student can edit or share a file.
    """
    from fishlab.app.grading import grade_folder  # the widgets are slow to import
    from fishlab.widgets.export import to_csv

    table = grade_folder(folder, course)
    # The byte-order mark tells Excel that the file is UTF-8.
    click.echo(to_csv(table).encode("utf-8-sig" if output else "utf-8"), output, nl=False)
    for file, problem in table[["file", "problem"]].dropna().itertuples(index=False):
        click.echo(f"{file}: {problem}", err=True)
