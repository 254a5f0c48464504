"""Verdicts and summaries of RV-N reducers and their grease."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import drivecad
from catalogs.values import Source


@pytest.mark.parametrize(
    ("text", "code"),
    [
        # The complete codes that the catalogue prints.
        ("RV - 100 N - 102.17 - A", "RV-100N-102.17-A"),
        ("VIGOG-RE0-2KG", "VIGOG-RE0-2KG"),
        ("VIGOG-RE0-16KG", "VIGOG-RE0-16KG"),
        ("VIGOG-RE0-170KG", "VIGOG-RE0-170KG"),
        ("rv700n–203.520–b", "RV-700N-203.52-B"),
        ("RV-25N-41-Z", "RV-25N-41-Z"),
        ("vigog re0 16 kg", "VIGOG-RE0-16KG"),
    ],
)
def test_valid_codes(text, code):
    verdict = drivecad.check(text)
    assert (verdict.status, verdict.code) == ("ok", code)


def test_the_worked_examples_code_lacks_its_input_gear():
    verdict = drivecad.check("RV-25N-164.07")
    assert (verdict.status, verdict.code) == ("warning", "RV-25N-164.07")
    assert [message.rule for message in verdict.messages] == ["missing-input-gear"]
    assert verdict.suggestions == ("RV-25N-164.07-A", "RV-25N-164.07-B", "RV-25N-164.07-Z")


@pytest.mark.parametrize(
    ("text", "rule", "suggestion"),
    [
        ("RV-100N-102.17-B", "input-gear-not-available", "RV-100N-102.17-A"),
        ("RV-125N-41-B", "input-gear-not-available", "RV-125N-41-A"),
        ("RV-160N-201-B", "input-gear-not-available", "RV-160N-201-A"),
        ("RV-25N-41-C", "unknown-input-gear", "RV-25N-41-A"),
        ("RV-100N-102.18-A", "unknown-ratio", "RV-100N-102.17-A"),
        ("RV-100N-145.61-A", "unknown-ratio", "RV-100N-141-A"),
        ("RV-100N-101.17-A", "unknown-ratio", "RV-100N-102.17-A"),
        ("RV-100-81-A", "unknown-size", "RV-100N-81-A"),
        ("RV-1OON-81-A", "unknown-size", "RV-100N-81-A"),
        ("VIGOG-REO-2KG", "unknown-grade", "VIGOG-RE0-2KG"),
        ("VIGOG-RE0-15KG", "unknown-pack", "VIGOG-RE0-16KG"),
    ],
)
def test_errors_name_their_rule_and_what_was_meant(text, rule, suggestion):
    verdict = drivecad.check(text)
    assert (verdict.status, verdict.messages[0].rule, verdict.suggestions[0]) == ("error", rule, suggestion)


def test_a_ratio_for_the_turning_case_is_recognised():
    assert "With the case turning, that ratio is ordered as 81" in drivecad.check("RV-42N-80-A").reason


def test_each_listed_code_is_ok_unchanged_and_explained():
    codes = drivecad.list_codes("rv-reducer") + drivecad.list_codes("grease")
    assert len(set(codes)) == 60 + 42 + 60 + 3  # A, B, Z and the packs
    for code in codes:
        summary = drivecad.info(code)
        assert (summary.verdict.status, summary.verdict.code, summary.part.code) == ("ok", code, code)
        assert all(field.meaning for field in summary.fields)
        assert all(value.source is not Source.ASSUMED for value in summary.part.ratings.values())


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.from_regex(r"RV-(25N|100N|[0-9A-Z]{1,4})-(41|[0-9]{1,30}(\.[0-9]{1,3})?)(-[0-9A-Z]{1,2})?", fullmatch=True))
def test_no_suggestion_is_an_error(text):
    verdict = drivecad.check(text)
    assert verdict.status == "ok" or verdict.messages
    assert all(drivecad.check(code).status != "error" for code in verdict.suggestions)


def test_the_summary_has_the_figures_of_the_worked_example():
    part = drivecad.part("RV-25N-164.07")
    expected = {"rated_torque": 245, "emergency_stop_torque": 1225, "continuous_speed": 57, "pins": 40}
    expected |= {"bearing_offset": 22.1, "bearing_span": 112.4, "starting_efficiency": 80, "ratio": 2133 / 13}
    assert {name: part.ratings[name].value for name in expected} == expected
    assert part.ratings["axial_load"].source is Source.MISSING
    assert (part.curve[3]["torque"].value, "prints 255" in part.curve[3]["torque"].note) == (225, True)


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("RV-25N-164.07", "does not say which input gear"),
        ("RV-25N-164.07-Z", "orders no input gear"),
        ("VIGOG-RE0-2KG", "Grease has no shape"),
    ],
)
def test_a_code_without_a_body_gets_its_summary_and_the_reason(code, reason, tmp_path):
    built = drivecad.build(code, tmp_path)
    assert sorted(path.name for path in built.files) == [f"{code}_summary.html", f"{code}_summary.json"]
    assert reason in built.remarks[-1]
    with pytest.raises(drivecad.NoModel, match=reason):
        drivecad.model(code)
