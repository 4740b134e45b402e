"""One student's server on JupyterHub: python -m fishlab.app.hub

It serves the course in FISHLAB_COURSE, or else the one that ships with fishlab.
"""

import os
import sys
from pathlib import Path

from jupyterhub.singleuser.extension import JupyterHubSingleUser
from traitlets.config import Config

from fishlab.app.course import LESSONS
from fishlab.app.pages import configure_jupyter_server


def main() -> None:
    config = Config()
    configure_jupyter_server(config, Path(os.environ.get("FISHLAB_COURSE", LESSONS)).resolve())
    config.ServerApp.shutdown_no_activity_timeout = 1800  # seconds, once no kernel is left
    JupyterHubSingleUser.initialize_server(sys.argv[1:], config=config).start()


if __name__ == "__main__":
    main()
