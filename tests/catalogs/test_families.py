"""A listed family has to be reached through each package's `families.py`, since that is where mypy checks it."""

import pytest

import drivecad
from catalogs.families import SERIES
from catalogs.fitters import fitter_of
from exports.sheets.families import drafter_of, illustrator_of
from geometry.families import modeller_of
from ordercode.families import rules_of


@pytest.mark.parametrize("family", SERIES)
@pytest.mark.parametrize(
    ("package", "find"), [("ordercode", rules_of), ("geometry", modeller_of), ("exports.sheets", drafter_of)]
)
def test_each_family_has_its_own_module_under_the_contract(family, package, find):
    if find is modeller_of and all(drivecad.part(code).no_model for code in rules_of(family).bodies()):
        with pytest.raises(LookupError):
            find(family)
    else:
        assert find(family).__name__ == f"{package}.{family.replace('-', '_')}"


@pytest.mark.parametrize("family", SERIES)
def test_each_family_has_a_fitting_and_pictures_for_its_stages(family):
    fitting = fitter_of(family).fitting(drivecad.part(next(iter(rules_of(family).listed()))))
    assert fitting.safety
    if fitting.stages:
        assert illustrator_of(family).__name__ == f"exports.sheets.installation.{family.replace('-', '_')}"
