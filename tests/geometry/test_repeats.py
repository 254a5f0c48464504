"""What a batch remembers of a solid must never stand for another."""

import drivecad
from geometry.repeats import in_a_batch, once_for_equal_solids
from geometry.solids import cylinder


def test_only_a_solid_that_is_equal_in_every_byte_is_spared_and_only_in_a_batch():
    examined = []
    height = once_for_equal_solids(lambda solid: examined.append(solid) or solid.BoundingBox().zlen)
    with in_a_batch():
        first, again, longer = (height(cylinder(10, length)) for length in (20, 20, 20.000001))
    assert first == again < longer and len(examined) == 2
    height(cylinder(10, 20))
    assert len(examined) == 3


def test_a_coupling_that_shares_its_sleeves_has_the_same_file_in_a_batch_as_alone(tmp_path):
    *_, second = drivecad.build_many(["SSM-100", "SSM-100-20X25"], tmp_path / "batch", "step", jobs=0)
    alone = drivecad.build("SSM-100-20X25", tmp_path / "alone", "step")
    assert [path.read_bytes() for path in second.files] == [path.read_bytes() for path in alone.files]
