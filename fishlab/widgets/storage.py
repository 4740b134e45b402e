"""Text that a panel keeps in the browser, so that it outlives the page and its kernel."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import anywidget
import traitlets

from fishlab.widgets.theme import script


class Storage(anywidget.AnyWidget):
    """One entry in localStorage, under `name` and the server's base URL.

    `found` is given the entry, or None, when the page opens and when another tab changes it.
    Until the first call nothing is written, so that a new page cannot overwrite it unread.
    """

    _esm = script("storage.js")

    name = traitlets.Unicode().tag(sync=True)

    def __init__(self, name: str, found: Callable[[str | None], None]) -> None:
        super().__init__(name=name)
        self.has_been_read, self._found = False, found
        self.on_msg(lambda _, message, buffers: self._hear(message))

    def receive(self, text: str | None) -> None:
        """Take the entry, as if the page had sent it."""
        self.has_been_read = True
        self._found(text)

    def keep(self, text: str) -> None:
        if self.has_been_read:
            self.send({"do": "keep", "text": text})

    def download(self, file_name: str, text: str) -> None:
        self.send({"do": "download", "name": file_name, "text": text})

    def _hear(self, message: Mapping[str, Any]) -> None:
        match message:
            case {"do": "found", "text": str() | None as text}:
                self.receive(text)
