"""The worst stretch of a long cycle, which the mean of the whole cycle would hide."""

from bisect import bisect_right
from collections import deque
from collections.abc import Sequence
from itertools import accumulate


def worst_stretch(
    times: Sequence[float], rates: Sequence[float], values: Sequence[float], shortest: float
) -> list[tuple[int, float]]:
    """The phases, each as its index and its time within it, of the stretch with the highest mean of `values`.

    A phase weighs by its time × its rate. The stretch lasts from `shortest` to one cycle. It may begin and end
    within a phase, and run on into the next cycle.

    >>> worst_stretch([10, 50, 5], [1, 1, 1], [7, 1, 8], 15)
    [(2, 5.0), (0, 10.0)]
    """
    times, rates, values = ([*column, *column] for column in (times, rates, values))
    edges = list(accumulate(times, initial=0.0))
    # The worst stretch has each end at the edge of a phase, or else is as short as it may be.
    ends = sorted({edge + shift for edge in edges for shift in (-shortest, 0, shortest)})
    ends = [end for end in ends if 0 <= end <= edges[-1]]
    weight = _sums_up_to(ends, edges, rates)
    amount = _sums_up_to(ends, edges, [rate * value for rate, value in zip(rates, values, strict=True)])

    # Starting from the whole cycle, take the stretch that exceeds the mean so far by most, until none does.
    cycle = edges[len(times) // 2]
    start, stop, mean = 0.0, cycle, amount[-1] / weight[-1]
    while True:
        excess = [each - mean * weighed for each, weighed in zip(amount, weight, strict=True)]
        first, last = _greatest_rise(ends, excess, shortest, cycle)
        gained, weighed = amount[last] - amount[first], weight[last] - weight[first]
        if weighed <= 0 or gained / weighed <= mean * (1 + 1e-9):
            break
        start, stop, mean = ends[first], ends[last], gained / weighed
    within = (min(stop, edges[index + 1]) - max(start, edges[index]) for index in range(len(times)))
    return [(index % (len(times) // 2), time) for index, time in enumerate(within) if time > 0]


def _sums_up_to(ends: Sequence[float], edges: Sequence[float], rates: Sequence[float]) -> list[float]:
    """Σ[time × rate] from the start to each of `ends`."""
    sums = list(accumulate((rate * (edges[at + 1] - edges[at]) for at, rate in enumerate(rates)), initial=0.0))
    phases = (bisect_right(edges, end, hi=len(rates)) - 1 for end in ends)
    return [sums[at] + rates[at] * (end - edges[at]) for at, end in zip(phases, ends, strict=True)]


def _greatest_rise(times: Sequence[float], levels: Sequence[float], shortest: float, longest: float) -> tuple[int, int]:
    """The two points, from `shortest` to `longest` apart, between which the level rises most."""
    best, rise, waiting = (0, 0), 0.0, 0
    starts: deque[int] = deque()  # those within reach, lowest level first
    for last, time in enumerate(times):
        while time - times[waiting] >= shortest * (1 - 1e-9):
            while starts and levels[starts[-1]] >= levels[waiting]:
                starts.pop()
            starts.append(waiting)
            waiting += 1
        while starts and time - times[starts[0]] > longest:
            starts.popleft()
        if starts and levels[last] - levels[starts[0]] > rise:
            best, rise = (starts[0], last), levels[last] - levels[starts[0]]
    return best
