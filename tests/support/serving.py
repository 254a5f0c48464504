"""Runs `drivecad serve` as a user does, on a free port of this machine."""

import re
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def serving(*options):
    """Gives the process and its address. It must end on request, and without a traceback."""
    command = [sys.executable, "-m", "drivecad", "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            address = re.search(r"http://\S+(?=/)", process.stdout.readline())
            assert address, process.stderr.read()
            yield process, address[0]
        finally:
            process.terminate()
            errors = process.communicate(timeout=60)[1]
    assert "Traceback" not in errors
