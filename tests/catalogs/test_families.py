"""A listed family has to be reached through each package's `families.py`, since that is where mypy checks it."""

import pytest

import drivecad
from catalogs.families import SERIES
from exports.sheets.families import drafter_of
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
