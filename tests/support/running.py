"""Runs the command as a user does."""

import subprocess
import sys


def drivecad_command(*arguments, before="", **options):
    """`before` is Python to run first in the same process."""
    program = f"{before}\nfrom drivecad.cli import main\nmain()"
    command = [sys.executable, "-c", program, *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
    assert "Traceback" not in result.stderr
    return result
