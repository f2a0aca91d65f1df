"""Correlation matrices as analysts have them, of noise or of blocks of related variables."""

from collections.abc import Callable

import numpy as np
from scipy import signal, sparse

from .clouds import Draw, Floats, Indices, Made, Recipe, log_uniform

# Of two variables in one block.
CORRELATION = 0.5


def _table(draw: Draw, fewest: int, most: int) -> tuple[Floats, Indices]:
    """Samples by variables, and each variable's block."""
    rng = draw.rng
    if draw.separation is None:
        shape = log_uniform(rng, fewest, most), log_uniform(rng, 20, 200)
        return rng.normal(size=shape), np.zeros(shape[1], np.int64)
    count, samples = int(rng.integers(2, 9)), max(most, 80)
    blocks = np.arange(count * rng.integers(8, 20)) % count
    shared, own = rng.normal(size=(samples, count)), rng.normal(size=(samples, len(blocks)))
    return np.sqrt(CORRELATION) * shared[:, blocks] + np.sqrt(1 - CORRELATION) * own, blocks


def _kind(weigh: Callable[[Draw, Floats], Floats], fewest: int = 15, most: int = 300) -> Recipe:
    def make(draw: Draw) -> Made:
        table, blocks = _table(draw, fewest, most)
        return sparse.csr_array(np.nan_to_num(weigh(draw, table))), blocks

    return make


def _pearson(_: Draw, table: Floats) -> Floats:
    return np.asarray(np.corrcoef(table.T))


def _pairwise_complete(draw: Draw, table: Floats) -> Floats:
    seen = (draw.rng.random(table.shape) > draw.rng.choice([0.05, 0.2])).astype(np.float64)
    values, counts = table * seen, np.maximum(seen.T @ seen, 1)
    sums = values.T @ seen
    spreads = (values**2).T @ seen - sums**2 / counts
    products = values.T @ values - sums * sums.T / counts
    return np.asarray(products / np.sqrt(np.maximum(spreads * spreads.T, 1e-12)))


def _covariances(draw: Draw, table: Floats) -> Floats:
    spread = draw.rng.choice([0, 0.3]) if draw.separation is None else 0
    scales = draw.rng.choice([0.02, 1, 30]) * draw.rng.lognormal(0, spread, table.shape[1])
    return np.asarray(np.cov((table * scales).T))


def _autocorrelated(draw: Draw, table: Floats) -> Floats:
    memory = 0.9 if draw.separation is None else 0.7
    return _pearson(draw, signal.lfilter([1], [1, -memory], table, axis=0))


def _thresholded(draw: Draw, table: Floats) -> Floats:
    matrix = _pearson(draw, table)
    bar = np.quantile(matrix, 0.85) if draw.separation is None else 0.25
    return np.where(matrix > bar, matrix, 0)


def _ranks(draw: Draw, table: Floats) -> Floats:
    return _pearson(draw, table.argsort(axis=0).argsort(axis=0).astype(np.float64))


KINDS: dict[str, Recipe] = {
    "Correlations with missing values": _kind(_pairwise_complete, 12, 60),
    "Rounded correlations": _kind(lambda draw, table: _pearson(draw, table).round(1)),
    "Absolute correlations": _kind(lambda draw, table: np.abs(_pearson(draw, table))),
    "Squared correlations": _kind(lambda draw, table: _pearson(draw, table) ** 2),
    "Covariances": _kind(_covariances),
    "Autocorrelated series": _kind(_autocorrelated, 200, 500),
    "Thresholded correlations": _kind(_thresholded),
    "Rank correlations": _kind(_ranks),
}
