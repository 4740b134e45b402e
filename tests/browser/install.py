"""Makes sure that there is a Chromium for the browser tests, installing one if need be."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import Error

from tests.browser.harness import chromium


def browser_starts():
    try:
        with chromium():
            return True
    except Error:
        return False


def installers():
    playwright = [sys.executable, "-m", "playwright", "install"]
    has_apt = shutil.which("apt-get")
    if has_apt and os.geteuid() == 0:
        yield [["apt-get", "update", "-qq"], ["apt-get", "install", "-y", "-qq", "chromium"]]
    yield [[*playwright, "chromium"]]
    if has_apt:
        yield [[*playwright, "--with-deps", "chromium"]]  # asks for sudo


def main():
    if browser_starts():
        return
    for commands in installers():
        for command in commands:
            subprocess.run(command, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"})
        if browser_starts():
            return
    sys.exit("No browser would start. Install Chromium or Chrome, or set FISHLAB_BROWSER to one.")


if __name__ == "__main__":
    main()
