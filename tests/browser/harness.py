"""Starts servers and a browser on loopback, for the browser tests and the benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # outside requests fail at once
]


def system_browser():
    """FISHLAB_BROWSER or a Chromium on PATH; None leaves Playwright to use its own."""
    found = filter(None, map(shutil.which, BROWSER_NAMES))
    return os.environ.get("FISHLAB_BROWSER") or next(found, None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=system_browser(), args=OFFLINE)
        try:
            yield browser
        finally:
            browser.close()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running(command, url, **options):
    """Run a server until the block ends, once `url` answers. Yields its process."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, **options)
        try:
            deadline = time.monotonic() + 120
            while True:
                try:
                    opener.open(url, timeout=60).close()
                    break
                except OSError:
                    if process.poll() is not None or time.monotonic() > deadline:
                        raise RuntimeError(f"{command} did not start") from None
                    time.sleep(0.1)
            yield process
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()
            log.seek(0)
            print(*[line for line in log if "Error" in line or "Critical" in line][-30:], end="")


@contextmanager
def course_server(*arguments, **options):
    """`fishlab serve`. Yields its address."""
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    serve = [sys.executable, "-m", "fishlab", "serve", "--no-browser", f"--port={port}"]
    with running([*serve, *arguments], url, **options):
        yield url
