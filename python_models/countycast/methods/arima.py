"""Exact maximum-likelihood ARIMA(0,1,1) without drift, for many series at once.

The differenced series is MA(1). Its covariance is tridiagonal Toeplitz, so every theta shares one
sine eigenbasis, and one matrix product scores every series on a grid of theta.
"""

from functools import cache

import numpy as np

from countycast.arrays import FloatArray

SHORTEST_FITTED = 4
"""Fewer values leave no more differences than the model has parameters."""

_THETA_STEP = 0.004
# One step past each end, so that an optimum at -1 or 1 has neighbours to be refined with.
_THETAS = np.arange(-251, 252) * _THETA_STEP
_SERIES_PER_BLOCK = 1024


def forecast(series: FloatArray, fallback: float) -> FloatArray:
    """The flat forecast of each series. Time is the last axis, and NaN is a gap.

    Gaps are closed up before fitting. A series too short to fit gives its mean, and an empty one `fallback`.
    """
    flat = series.reshape(-1, series.shape[-1])
    is_known = np.isfinite(flat)
    lengths = is_known.sum(axis=1)
    result = np.full(len(flat), float(fallback))
    for length in np.unique(lengths[lengths > 0]):
        rows = np.flatnonzero(lengths == length)
        for block in np.array_split(rows, -(-len(rows) // _SERIES_PER_BLOCK)):
            values = flat[block][is_known[block]].reshape(len(block), length)
            if length < SHORTEST_FITTED:
                result[block] = values.mean(axis=1)
            else:
                changes = np.diff(values)
                result[block] = values[:, -1] + _next_change(changes, fit_theta(changes))
    return result.reshape(series.shape[:-1])


def fit_theta(changes: FloatArray) -> FloatArray:
    """Theta in [-1, 1] of change(t) = e(t) + theta e(t-1), for `changes` of shape (series, time)."""
    basis, weights = _basis_and_weights(changes.shape[1])
    loss = (changes @ basis) ** 2 @ weights
    best = loss.argmin(axis=1).clip(1, len(_THETAS) - 2)
    before, at, after = (loss[np.arange(len(loss)), best + offset] for offset in (-1, 0, 1))
    curvature = before - 2 * at + after
    vertex = np.divide(before - after, 2 * curvature, out=np.zeros(len(loss)), where=curvature > 0)
    return (_THETAS[best] + _THETA_STEP * vertex.clip(-1, 1)).clip(-1, 1)


@cache
def _basis_and_weights(count: int) -> tuple[FloatArray, FloatArray]:
    """The sine basis for `count` changes, and what each squared score adds to the loss at each theta."""
    angles = np.arange(1, count + 1) * np.pi / (count + 1)
    eigenvalues = 1 + _THETAS**2 + 2 * _THETAS * np.cos(angles)[:, None]
    # With the variance profiled out, the likelihood falls as (sum of squares) x determinant^(1/count) rises.
    return np.sin(np.outer(np.arange(1, count + 1), angles)), np.exp(np.log(eigenvalues).mean(axis=0)) / eigenvalues


def _next_change(changes: FloatArray, theta: FloatArray) -> FloatArray:
    """The best linear prediction of the next change, by the innovations recursion."""
    predicted = np.zeros(len(changes))
    variance = 1 + theta**2
    for change in changes.T:
        gain = theta / variance
        predicted = gain * (change - predicted)
        variance = 1 + theta**2 - theta * gain
    return predicted
