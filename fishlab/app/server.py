"""The standalone course server."""

import errno
import mimetypes
import os
import socket
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tornado.ioloop import IOLoop
from tornado.web import HTTPError
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from fishlab.app.kernels import CappedKernels, OwnKernel
from fishlab.app.pages import configure_voila
from fishlab.app.preheat import LessonHandler, Pool, StatusHandler
from fishlab.parameters import ParameterError

DEFAULT_PORT = 8866
PROTOCOL = "v1.kernel.websocket.jupyter.org"
CLOSED_PAGE_TIMEOUT = 180  # seconds before a kernel ends, if its page went without saying so


class KernelSocket(VoilaKernelWebsocketHandler):
    """Voila loops without end on the older wire format, stopping the server for everyone."""

    async def get(self, kernel_id: str) -> None:
        if PROTOCOL not in self.request.headers.get("Sec-WebSocket-Protocol", ""):
            raise HTTPError(400, f"Connect with {PROTOCOL}; a proxy must pass that header on.")
        await super().get(kernel_id)


HANDLERS = {TornadoVoilaHandler: LessonHandler, VoilaKernelWebsocketHandler: KernelSocket}


class CourseServer(Voila):
    preheat: Mapping[str, int]  # kernels to keep, by notebook

    def init_handlers(self) -> list[tuple[Any, ...]]:
        return [("/status", StatusHandler)] + [
            (route, HANDLERS.get(handler, handler), *options)
            for route, handler, *options in super().init_handlers()
        ]

    @property
    def connection_url(self) -> str:
        """What the browser opens. 0.0.0.0 would be no use in a link, so name this machine."""
        return self.display_url if self.ip == "0.0.0.0" else super().connection_url

    def listen(self) -> None:
        pool = self.app.settings["pool"] = Pool(
            self.kernel_manager, Path(self.root_dir), self.preheat
        )
        host = "127.0.0.1" if self.ip == "0.0.0.0" else self.ip
        if self.preheat:  # the callback runs once the port is settled
            IOLoop.current().add_callback(
                lambda: pool.keep_filled(f"http://{host}:{self.port}", self.log)
            )
        super().listen()


def serve(
    folder: Path,
    *,
    host: str,
    port: int | None,
    open_browser: bool,
    preheat: Mapping[str, int],
    most_kernels: int,
    idle_seconds: int,
) -> None:
    """Serve a course until interrupted."""
    _check_address(host, port or 0)
    for suffix, kind in {".js": "text/javascript", ".css": "text/css"}.items():
        mimetypes.add_type(kind, suffix)  # the Windows registry often has these wrong
    config = Config()
    configure_voila(config, folder)
    config.VoilaConfiguration.kernel_spec_manager_class = OwnKernel
    config.VoilaConfiguration.multi_kernel_manager_class = CappedKernels
    config.CappedKernels.update(
        most=most_kernels,
        open_page_timeout=idle_seconds,
        cull_idle_timeout=CLOSED_PAGE_TIMEOUT,
        cull_interval=max(min(15, idle_seconds // 4), 1),
    )
    config.Voila.update(
        ip=host,
        port=port or DEFAULT_PORT,
        port_retries=0 if port else 50,
        root_dir=os.fspath(folder),
        open_browser=open_browser,
    )
    server = CourseServer(config=config)
    server.preheat = {f"{slug}.ipynb": size for slug, size in preheat.items()}
    server.initialize([])
    server.start()


def _check_address(host: str, port: int) -> None:
    try:
        socket.create_server((host, port)).close()
    except OSError as error:
        if error.errno in (errno.EADDRINUSE, errno.EACCES):
            cause = "is in use" if error.errno == errno.EADDRINUSE else "is reserved"
            raise ParameterError(f"Port {port} {cause}. Choose another with --port.") from None
        raise ParameterError(
            f"{host} is not an IPv4 address of this machine. Give one that is, or 0.0.0.0 for all."
        ) from None
