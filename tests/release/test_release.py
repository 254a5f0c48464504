"""A program written against release 0.1.0 keeps working, and what it stored still opens. `facts.py` has the rules."""

import csv
import json
import shutil
import tomllib

import facts
import offered_commands
import offered_python
import offered_routes
import pytest
from offered_python import DUTIES, RACK, STORED

import drivecad

TOPICS = {
    "functions": lambda _: offered_python.functions(),
    "objects": offered_python.objects,
    "figures": lambda _: {code: offered_python.figures(code) for code in facts.read("figures")},
    "order_rules": lambda _: {"an order": offered_python.order_rules()},
    "duties": lambda _: offered_python.duties(),
    "flags": lambda _: offered_commands.flags(),
    "commands": offered_commands.commands,
    "routes": lambda _: offered_routes.routes(),
}


@pytest.mark.parametrize("topic", TOPICS)
def test_all_that_the_release_offered_is_still_offered(topic, tmp_path):
    found = facts.breaks(facts.read(topic), TOPICS[topic](tmp_path))
    assert not found, "\n".join(found)


def test_each_rule_keeps_its_name():
    """One example is enough, since the verdict on another may be corrected."""
    examples = facts.read("rules")
    assert [rule for rule, codes in examples.items() if not any(rule in offered_python.rules(c) for c in codes)] == []


@pytest.mark.parametrize("path", sorted((STORED / "figures").iterdir()), ids=lambda path: path.stem)
def test_a_filled_in_template_gives_every_figure(path):
    rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))[3:]
    given = {name: (float(value), unit, "user") for _, name, value, unit, *_ in rows if value}
    part = drivecad.part(path.stem, catalog=path)
    figures = {**part.ratings, **part.dimensions}
    assert given
    assert {name: (figures[name].value, figures[name].unit, figures[name].source) for name in given} == given


@pytest.mark.parametrize("path", DUTIES, ids=lambda path: path.stem)
def test_a_duty_file_gives_every_key(path):
    written = tomllib.loads(path.read_text(encoding="utf-8"))
    read = drivecad.size(path).duty.model_dump(mode="json", exclude_unset=True)
    if isinstance(written.get("series"), str) and not isinstance(read["series"], str):
        written["series"] = [written["series"]]
    assert {key: read.get(key) for key in written} == written


@pytest.mark.parametrize(
    ("name", "seconds", "speed", "torque"), [("reducer-trace", 2, 40, 310), ("reducer-phases", 1.75, 30, 1250)]
)
def test_a_trace_gives_its_whole_cycle(name, seconds, speed, torque):
    results = drivecad.size(STORED / "duties" / f"{name}.toml").to_json()["results"]
    read = [results[figure]["value"] for figure in ("cycle_time", "peak_speed", "peak_torque")]
    assert read == pytest.approx([seconds, speed, torque])


def test_a_batch_keeps_the_entries_of_the_release_s_manifest(tmp_path):
    shutil.copy(STORED / "manifest.json", tmp_path)
    before = {entry["code"]: entry for entry in json.loads((STORED / "manifest.json").read_bytes())["parts"]}
    assert drivecad.build_many([RACK], tmp_path, "svg", jobs=0)[0].status == "built"
    after = {entry["code"]: entry for entry in json.loads((tmp_path / "manifest.json").read_bytes())["parts"]}
    assert after.keys() == before.keys()
    assert after["VIGOG-RE0-2KG"].items() >= before["VIGOG-RE0-2KG"].items()


@pytest.mark.parametrize(
    ("released", "now", "is_break"),
    [
        ("out 2:out", "out 2:out jobs jobs=None", False),
        ("out 2:out", "out 3:out", True),
        ("out='out'", "out='cad'", True),
        ("code needs:code", "code code=None", False),
        ("code", "code size needs:size", True),
        ("row::int", "row::int sheet::str", False),
        ("row::int", "line::int", True),
        ("row::int", "row::float", True),
        ("row::int", "row::int row::null", True),
        ("life::float life::null", "life::int", False),
        ("life::float life::null", "life::null", True),
    ],
)
def test_a_change_is_a_break_and_an_addition_is_not(released, now, is_break):
    assert bool(facts.breaks({"it": set(released.split())}, {"it": set(now.split())})) == is_break
