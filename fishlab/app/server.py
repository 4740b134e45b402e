"""The standalone course server."""

import errno
import os
import socket
import sys
from pathlib import Path

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from traitlets.config import Config
from voila.app import Voila

from fishlab.app.course import load_course
from fishlab.app.pages import configure_voila
from fishlab.parameters import ParameterError

DEFAULT_PORT = 8866


class OwnKernel(KernelSpecManager):
    """Runs every lesson on the Python that fishlab is installed in, whatever else is registered."""

    def find_kernel_specs(self) -> dict[str, str]:
        return {"python3": ""}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        return KernelSpec(
            argv=[*launch, "--HistoryManager.enabled=False"],
            display_name="Python 3",
            language="python",
            env={"OPENBLAS_NUM_THREADS": "1"},  # a class shares the cores
        )


def serve(folder: Path, port: int | None, open_browser: bool) -> None:
    """Serve a course on loopback until interrupted."""
    load_course(folder)
    if port is not None:
        _check_free(port)
    config = Config()
    configure_voila(config, folder)
    config.VoilaConfiguration.kernel_spec_manager_class = OwnKernel
    config.MappingKernelManager.cull_idle_timeout = 300  # seconds, once its page has gone
    config.MappingKernelManager.cull_interval = 30
    config.Voila.update(
        ip="127.0.0.1",
        port=port or DEFAULT_PORT,
        port_retries=0 if port else 50,
        root_dir=os.fspath(folder),
        open_browser=open_browser,
    )
    app = Voila(config=config)
    app.initialize([])
    app.start()


def _check_free(port: int) -> None:
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else "cannot be opened"
        raise ParameterError(f"Port {port} {cause}. Choose another with --port.") from None
