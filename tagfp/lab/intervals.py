"""Means with 95% intervals, from games that come in deals.

Games of one deal share their luck, so the deal is the unit: a mean is a ratio of two sums over
deals, and its variance comes from how deals differ. Only sums are kept.
"""

from functools import lru_cache
from math import sqrt
from typing import NamedTuple

Share = tuple[float, int]
"""What one deal adds to a mean: a total, and how many values it is of."""


class Interval(NamedTuple):
    mean: float
    low: float | None
    high: float | None
    """The bounds are `None` where one deal is all there is to go by."""

    @property
    def margins(self) -> tuple[float, float]:
        if self.low is None or self.high is None:
            return 0.0, 0.0
        return self.mean - self.low, self.high - self.mean

    @property
    def excludes_zero(self) -> bool:
        return (self.low or 0) > 0 or (self.high or 0) < 0

    def under(self, mean: str, prefix: str = "") -> dict[str, float | None]:
        return {mean: self.mean, f"{prefix}low": self.low, f"{prefix}high": self.high}


@lru_cache(maxsize=256)
def _quantile(deals: int) -> float:
    """Student's t. Rounding keeps results the same across releases of SciPy."""
    from scipy.special import ndtri, stdtrit

    return round(float(stdtrit(deals - 1, 0.975) if deals > 1 else ndtri(0.975)), 6)


def _around(mean: float, low: float, high: float) -> Interval:
    return Interval(mean, min(round(low, 6) + 0.0, mean), max(round(high, 6) + 0.0, mean))


class Products:
    """Sums of products of two means' shares, over the deals that both have a share in."""

    def __init__(self) -> None:
        self.deals = 0
        self.totals = self.total_count = self.count_total = self.counts = 0.0

    def add(self, first: Share, second: Share) -> None:
        self.deals += 1
        self.totals += first[0] * second[0]
        self.total_count += first[0] * second[1]
        self.count_total += first[1] * second[0]
        self.counts += first[1] * second[1]

    def about(self, first: float, second: float) -> float:
        """The sum of the products of the shares' departures from these means."""
        mixed = second * self.total_count + first * self.count_total
        found = self.totals - mixed + first * second * self.counts
        return 0.0 if abs(found) < 1e-12 * abs(self.totals) else found


class Mean:
    def __init__(self) -> None:
        self.total = 0.0
        self.count = 0
        self._squares = Products()

    def add(self, share: Share) -> None:
        self.total += share[0]
        self.count += share[1]
        self._squares.add(share, share)

    @property
    def deals(self) -> int:
        return self._squares.deals

    @property
    def value(self) -> float:
        return self.total / self.count

    @property
    def spread(self) -> float:
        return max(self._squares.about(self.value, self.value), 0.0)

    @property
    def variance(self) -> float:
        return self.spread * self.deals / max(self.deals - 1, 1) / (self.count * self.count)

    def interval(self) -> Interval:
        if self.deals < 2:
            return Interval(self.value, None, None)
        margin = _quantile(self.deals) * sqrt(self.variance)
        return _around(self.value, self.value - margin, self.value + margin)

    def rate(self) -> Interval:
        """Wilson's interval, for as many independent games as would give the same variance.

        Where deals do not differ at all, each counts as one game.
        """
        p, variance = self.value, self.variance
        games = p * (1 - p) / variance if variance else self.deals
        t = _quantile(self.deals if variance else 1)
        doubt = t * t / games
        margin = sqrt(doubt * p * (1 - p) + doubt * doubt / 4)
        low, high = ((p + doubt / 2 + side * margin) / (1 + doubt) for side in (-1, 1))
        return _around(p, max(low, 0.0), min(high, 1.0))


def correlation(first: Mean, second: Mean, shared: Products) -> float:
    """How two means move together from deal to deal; the worst case, where that cannot be seen."""
    scale = sqrt(first.spread * second.spread)
    if not scale:
        return -1.0 if shared.deals else 0.0
    return shared.about(first.value, second.value) / scale


def difference(first: Interval, second: Interval, link: float = 0.0) -> Interval:
    """One rate less another, by Newcombe's method, given their correlation."""

    def margin(x: float, y: float) -> float:
        return sqrt(max(x * x + y * y - 2 * link * x * y, 0.0))

    (below, above), (other_below, other_above) = first.margins, second.margins
    gap = first.mean - second.mean
    return _around(gap, gap - margin(below, other_above), gap + margin(above, other_below))
