"""The standalone server's kernels: one for each open lesson, up to a cap."""

import sys
import uuid
from datetime import UTC, datetime
from typing import Any

import traitlets
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.web import HTTPError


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


class CappedKernels(AsyncMappingKernelManager):
    most = traitlets.Int(40).tag(config=True)
    # Seconds that a kernel may idle while its page is open; `cull_idle_timeout` once it has gone.
    open_page_timeout = traitlets.Int(7200).tag(config=True)

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)  # type: ignore[no-untyped-call]
        self.preheated: set[str] = set()  # waiting for a visitor, and never culled
        self._starting: set[str] = set()

    @property
    def is_full(self) -> bool:
        return len({*self.list_kernel_ids(), *self._starting}) >= self.most

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        if self.is_full:
            raise HTTPError(503)
        kernel_id = str(uuid.uuid4())
        self._starting.add(kernel_id)
        try:
            return await super().start_kernel(kernel_id=kernel_id, **options)
        finally:
            self._starting.remove(kernel_id)

    def hand_over(self, kernel_id: str) -> None:
        """Give a preheated kernel to a visitor. Its idle time starts now."""
        self.preheated.discard(kernel_id)
        self._restart_clock(kernel_id)

    def notify_disconnect(self, kernel_id: str) -> None:
        """A phone that locks, or Wi-Fi that drops, has the full time to come back."""
        super().notify_disconnect(kernel_id)  # type: ignore[no-untyped-call]
        self._restart_clock(kernel_id)

    def _restart_clock(self, kernel_id: str) -> None:
        if kernel_id in self:
            self.get_kernel(kernel_id).last_activity = datetime.now(UTC)  # type: ignore[attr-defined]

    async def end(self, kernel_id: str) -> None:
        self.preheated.discard(kernel_id)
        await self.shutdown_kernel(kernel_id, now=True)  # type: ignore[no-untyped-call]

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        if kernel_id in self.preheated or kernel_id not in self:
            return
        last_activity = getattr(self.get_kernel(kernel_id), "last_activity", datetime.now(UTC))
        if (datetime.now(UTC) - last_activity).total_seconds() > self.open_page_timeout:
            await self.end(kernel_id)
        else:
            await super().cull_kernel_if_idle(kernel_id)  # type: ignore[no-untyped-call]
