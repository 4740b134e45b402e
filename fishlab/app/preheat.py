"""Lessons run ahead of their visitors, so that a class arriving together does not queue.

The server fetches the plain lesson page from itself and keeps the HTML, which names a live
kernel. No visitor's request goes into it. Voila's own pool is not used because it starts a
replacement for every kernel taken, which doubles the load just as the class arrives.
"""

import asyncio
import logging
import re
import secrets
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tornado.httpclient import AsyncHTTPClient, HTTPClientError
from tornado.web import RequestHandler
from voila.tornado.handler import TornadoVoilaHandler

from fishlab.app.kernels import CappedKernels

HEADER = "X-Fishlab-Preheat"
QUIET = 10  # seconds without an arrival before more kernels are started


@dataclass
class Seat:
    notebook: str
    kernel_id: str
    page: bytes
    written: float  # when the notebook was last changed


class Pool:
    """Keeps so many kernels for each notebook, counting those that visitors have taken."""

    def __init__(self, kernels: CappedKernels, folder: Path, sizes: Mapping[str, int]) -> None:
        self.kernels, self.folder, self.sizes = kernels, folder, sizes
        self.secret = secrets.token_hex()
        self.seats: list[Seat] = []
        self.last_arrival = -float("inf")

    def take(self, notebook: str) -> bytes | None:
        """A ready page for this notebook, if there is one. Each is given out once."""
        self.last_arrival = time.monotonic()
        for seat in self.waiting():
            if seat.notebook == notebook and self._is_current(seat):
                self.kernels.hand_over(seat.kernel_id)
                return seat.page
        return None

    async def make_room(self) -> None:
        """A visitor to another lesson comes before a seat that nobody has taken."""
        if self.kernels.is_full and (waiting := self.waiting()):
            await self._discard(waiting[-1])

    async def keep_filled(self, url: str, log: logging.Logger) -> None:
        announced = False
        while True:
            self.seats = [seat for seat in self.seats if seat.kernel_id in self.kernels]
            for seat in self.waiting():
                if not self._is_current(seat):
                    await self._discard(seat)
            held = [seat.notebook for seat in self.seats]
            short = [name for name, size in self.sizes.items() if held.count(name) < size]
            if not short and not announced:
                log.info("%d preheated kernels are ready.", len(held))
                announced = True
            if not short or self.kernels.is_full or time.monotonic() - self.last_arrival < QUIET:
                await asyncio.sleep(1)
                continue
            try:
                await self._add(min(short, key=held.count), url)
            except (HTTPClientError, OSError, IndexError) as error:
                log.warning("Could not preheat a lesson, and will try again: %s", error)
                await asyncio.sleep(QUIET)

    async def _add(self, notebook: str, url: str) -> None:
        written = (self.folder / notebook).stat().st_mtime
        response = await AsyncHTTPClient().fetch(
            f"{url}/voila/render/{notebook}", headers={HEADER: self.secret}, request_timeout=150
        )
        kernel_id = re.findall(rb'"kernelId": "([\w-]+)"', response.body)[0].decode()
        self.kernels.preheated.add(kernel_id)
        self.seats.append(Seat(notebook, kernel_id, response.body, written))

    def waiting(self) -> list[Seat]:
        alive = self.kernels.preheated & set(self.kernels.list_kernel_ids())
        return [seat for seat in self.seats if seat.kernel_id in alive]

    def _is_current(self, seat: Seat) -> bool:
        path = self.folder / seat.notebook
        return path.exists() and path.stat().st_mtime == seat.written

    async def _discard(self, seat: Seat) -> None:
        if seat.kernel_id in self.kernels.preheated:
            await self.kernels.end(seat.kernel_id)


class StatusHandler(RequestHandler):
    """`/status`, by which a lecturer can see that the server is ready for the class."""

    def get(self) -> None:
        pool: Pool = self.settings["pool"]
        waiting, running = len(pool.waiting()), len(pool.kernels)
        self.write({"preheated": waiting, "in_use": running - waiting, "most": pool.kernels.most})


class LessonHandler(TornadoVoilaHandler):
    async def get(self, path: Any = None) -> None:
        pool: Pool = self.settings["pool"]
        if self.request.headers.get(HEADER) != pool.secret:
            if page := pool.take(path):
                self.set_header("Cache-Control", "no-store")
                await self.finish(page)
                return
            await pool.make_room()
        await super().get(path)
