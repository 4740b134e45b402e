"""`fishlab serve`."""

import click

from fishlab.app.course import LESSONS


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), help="Default: the first free from 8866.")
@click.option("--no-browser", is_flag=True, help="Do not open the course page.")
def serve(port: int | None, no_browser: bool) -> None:
    """Serve the course on this machine."""
    from fishlab.app import server  # Voila is slow to import

    server.serve(LESSONS, port, open_browser=not no_browser)
