"""`fishlab serve`."""

from pathlib import Path

import click

from fishlab.app.course import LESSONS, outline
from fishlab.parameters import ParameterError, quoted, unknown


@click.command()
@click.argument("folder", type=click.Path(path_type=Path, resolve_path=True), default=LESSONS)
@click.option("--port", type=click.IntRange(1, 65535), help="Default: the first free from 8866.")
@click.option("--no-browser", is_flag=True, help="Do not open the course page.")
@click.option(
    "--host",
    default="127.0.0.1",
    help="Default: this machine only. 0.0.0.0 lets in anyone on the network.",
)
@click.option(
    "--preheat",
    multiple=True,
    metavar="LESSON:N",
    help="Have a lesson ready for N visitors, as in risk:30. May be repeated.",
)
@click.option(
    "--max-kernels",
    type=click.IntRange(1),
    default=40,
    show_default=True,
    help="The most lessons open at once.",
)
@click.option(
    "--idle-minutes",
    type=click.FloatRange(0.05, 1e5),
    default=120,
    show_default=True,
    help="End the kernel of a page left unused for this long.",
)
def serve(
    folder: Path,
    port: int | None,
    no_browser: bool,
    host: str,
    preheat: tuple[str, ...],
    max_kernels: int,
    idle_minutes: float,
) -> None:
    """Serve the course, or your own copy of it in FOLDER."""
    outline(folder)  # a fault in it is better found now than by the first visitor
    seats = dict(_seats(request, folder) for request in preheat)
    if sum(seats.values()) > max_kernels:
        raise ParameterError(
            f"--preheat asks for {sum(seats.values())} kernels, and at most {max_kernels} are "
            "allowed. Preheat fewer, or raise --max-kernels."
        )

    from fishlab.app import server  # Voila is slow to import

    server.serve(
        folder,
        host=host,
        port=port,
        open_browser=not no_browser,
        preheat=seats,
        most_kernels=max_kernels,
        idle_seconds=round(60 * idle_minutes),
    )


def _seats(request: str, folder: Path) -> tuple[str, int]:
    slug, _, count = request.partition(":")
    slugs = sorted(path.stem for path in folder.glob("*.ipynb"))
    if slug not in slugs:
        raise ParameterError(unknown("lesson", slug, slugs))
    if not count.isdecimal():
        raise ParameterError(f"--preheat takes LESSON:N, as in {slug}:30, not {quoted(request)}.")
    return slug, int(count)
