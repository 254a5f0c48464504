"""The codes of reducers."""

from ordercode.reducer.code import bodies, explain, judge, judge_part, listed, part, read, read_size, typical_motor

__all__ = ["bodies", "explain", "judge", "judge_part", "listed", "part", "read", "read_size", "typical_motor"]
