"""Follows docs/walk-through.md as a reader does."""

import re
import shlex
from pathlib import Path

from running import drivecad_command

PAGE = Path(__file__).parents[2] / "docs" / "walk-through.md"
BLOCK = re.compile(r"(.*?)```(\w+)\n(.*?)```", re.DOTALL)


def lines_of(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_the_commands_run_and_give_what_the_page_shows(tmp_path):
    """A block of TOML or CSV is added to the file last named. One of text quotes that file, or else the last output."""
    page, printed, commands = PAGE.read_text(encoding="utf-8"), "", []
    for prose, kind, block in BLOCK.findall(page):
        named = [tmp_path / name for name in re.findall(r"`([\w/]+\.(?:toml|csv))`", prose)]
        if kind == "sh":
            program, *arguments = shlex.split(block)
            result = drivecad_command(*arguments, cwd=tmp_path)
            assert (program, result.returncode) == ("drivecad", 0), result.stdout + result.stderr
            printed = result.stdout
            commands.append(arguments[0])
        elif kind == "text":
            shown = lines_of(named[-1].read_text(encoding="utf-8") if named else printed)
            assert [line for line in lines_of(block) if line not in shown] == []
        else:
            with named[-1].open("a", encoding="utf-8") as file:
                file.write(block)
    assert commands == ["design", "design", "check"]
    files, pictures = re.findall(r"`(gantry/\S+)`", page), re.findall(r"\]\((images/\S+)\)", page)
    assert files and [name for name in files if not (tmp_path / name).is_file()] == []
    assert pictures and [name for name in pictures if not (PAGE.parent / name).is_file()] == []
