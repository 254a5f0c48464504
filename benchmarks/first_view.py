"""The time from opening a coupling's page to its model on the screen, in Chromium, on a server that is running."""

import re
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

from timing import Taken, drivecad, medians

# The first warms the servers up. Each is new to them.
COUPLINGS = [f"SSM-160-{bore}X60" for bore in (40, 50, 42, 45, 48, 55)]
# No calls home, and WebGL without a graphics card.
FLAGS = ["--disable-background-networking", "--disable-component-update", "--enable-unsafe-swiftshader"]


def first_views(*pythons):
    """For each Python's server: the medians until the model is shown, and of the server's answer with the mesh."""
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or sys.exit("The view needs chromium.")
    with ExitStack() as stack:
        addresses = [stack.enter_context(serving(python)) for python in pythons]
        browser = stack.enter_context(sync_playwright()).chromium.launch(executable_path=chromium, args=FLAGS)
        stack.callback(browser.close)
        rounds = [[view(browser, address, code) for address in addresses] for code in COUPLINGS][1:]
    return [medians([each[part] for each in one] for one in rounds) for part in (0, 1)]


def view(browser, address, code):
    """In a new profile, which has nothing in its cache."""
    with browser.new_context(viewport={"width": 1200, "height": 800}) as context:
        page = context.new_page()
        start = time.perf_counter()
        with page.expect_request_finished(lambda request: "/view/part/model" in request.url, timeout=60_000) as mesh:
            page.goto(f"{address}/?code={code}", wait_until="commit")
        page.wait_for_function("() => document.querySelector('#model')?.dataset.state === 'ready'", timeout=60_000)
        return Taken(time.perf_counter() - start), Taken(mesh.value.timing["responseEnd"] / 1000)


@contextmanager
def serving(python):
    with subprocess.Popen(drivecad(python, "serve", "--port", 0), stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+(?=/)", server.stdout.readline())[0]
        finally:
            server.terminate()
