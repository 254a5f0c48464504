"""What the sizing limits tests share."""

import drivecad

LIGHT = (1, 15, 100), (5, 0, 0)


def reducer(*phases, **keys):
    rows = [dict(zip(("time_s", "speed_rpm", "torque_nm"), phase, strict=True)) for phase in phases]
    duty = {"kind": "reducer"} | ({"ratio": 100} if "series" in keys else {}) | ({"phases": rows} if rows else {})
    return drivecad.size(duty | keys).to_json()


def warns(answer, text):
    return any(text in warning for warning in answer["warnings"])
