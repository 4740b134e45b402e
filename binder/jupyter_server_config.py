"""Opens Binder on the course page. `postBuild` installs this file."""

from fishlab.app.pages import configure_jupyter_server

configure_jupyter_server(get_config())  # noqa: F821
