"""Tests against chance, for whole arrays. The tests hold them to those of `scipy.stats`.

That package takes two seconds to import, and its `hypergeom` up to 60 µs for each pair of sets.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from layout_engine.model.history.columns import Floats

_NEGLIGIBLE = 1e-11  # of a tail's sum: smaller terms end it
_TERMS_AT_ONCE = 8  # between two looks at which tails have ended


def log_upper_tail(both: ArrayLike, one: ArrayLike, other: ArrayLike, total: ArrayLike) -> Floats:
    """The natural log of the chance that sets of these sizes share at least `both` of `total`.

    The terms of the hypergeometric law are summed away from its mean, where they fall quickly.
    """
    k, a, b, n = (np.ravel(x).astype(float) for x in np.broadcast_arrays(both, one, other, total))
    result = np.zeros(len(k))
    above = k * n > a * b
    below = ~above & (k > np.maximum(0, a + b - n))
    result[above] = _log_tail(k[above], a[above], b[above], n[above])
    # Sharing fewer than k with a set is sharing more than a - k with its complement.
    rest = _log_tail((a - k + 1)[below], a[below], (n - b)[below], n[below])
    result[below] = np.log1p(-np.exp(rest))
    return np.minimum(result, 0)


def log_lower_tail(both: ArrayLike, one: ArrayLike, other: ArrayLike, total: ArrayLike) -> Floats:
    """The same for at most `both`."""
    return log_upper_tail(np.subtract(one, both), one, np.subtract(total, other), total)


def false_discovery_rates(p: Floats) -> Floats:
    """The q of Benjamini and Hochberg, for each p."""
    order, q = np.argsort(-p), np.empty(len(p))
    q[order] = np.minimum.accumulate(p[order] * len(p) / np.arange(len(p), 0, -1))
    return q


def _log_tail(k: Floats, a: Floats, b: Floats, n: Floats) -> Floats:
    first = _log_ways(a, k) + _log_ways(n - a, b - k) - _log_ways(n, b)
    sums, going = np.ones(len(k)), np.arange(len(k))
    state = np.array([a - k, b - k, k + 1, n - a - b + k + 1, np.ones(len(k)), np.zeros(len(k))])
    while len(going):
        only_one, only_other, shared, neither, term, added = state
        for _ in range(_TERMS_AT_ONCE):
            term *= only_one * only_other / (shared * neither)
            added += term
            state[:2] -= 1
            state[2:4] += 1
        ended = term <= _NEGLIGIBLE
        sums[going[ended]] += added[ended]
        going, state = going[~ended], state[:, ~ended]
    result: Floats = first + np.log(sums)
    return result


def _log_ways(n: Floats, k: Floats) -> Floats:
    ways: Floats = gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1)
    return ways
