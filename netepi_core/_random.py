"""Random numbers inside kernels: xoroshiro128++, one stream for each run.

A stream is the two words of `local_words`, started from a key and the run's number. The sequence
is the same with every NumPy version, and a run's draws do not depend on the runs before it.
"""

import math
from typing import Any

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from ._jit import helper

Seed = int | np.integer | np.random.SeedSequence | np.random.Generator | None
Key = NDArray[np.uint64]
Stream = Any


def as_generator(rng: Seed) -> np.random.Generator:
    accepted = "a non-negative integer, a SeedSequence, a numpy Generator or None"
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        raise type(error)(f"rng must be {accepted}, not {rng!r}") from None


def draw_key(rng: Seed) -> Key:
    """128 bits that fix all the streams of one call. A Generator is advanced, as SPEC 7 asks."""
    return as_generator(rng).integers(2**64, size=2, dtype=np.uint64)


@helper
def _scramble(word: uint64) -> uint64:
    """The output function of SplitMix64."""
    word = (word ^ (word >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> uint64(27))) * uint64(0x94D049BB133111EB)
    return word ^ (word >> uint64(31))


@helper
def start_stream(stream: Stream, key: Key, run: int) -> None:
    stream[0] = _scramble(key[0] + uint64(run) * uint64(0x9E3779B97F4A7C15))
    stream[1] = _scramble(key[1] + stream[0])


@helper
def bits(stream: Stream) -> uint64:
    first, second = stream[0], stream[1]
    total = first + second
    second ^= first
    stream[0] = (first << uint64(49) | first >> uint64(15)) ^ second ^ (second << uint64(21))
    stream[1] = second << uint64(28) | second >> uint64(36)
    return (total << uint64(17) | total >> uint64(47)) + first


@helper
def _fraction(word: uint64) -> float:
    """The top 52 bits as a number strictly between 0 and 1."""
    return (np.int64(word >> uint64(12)) + 0.5) * 2.0**-52


@helper
def uniform(stream: Stream) -> float:
    return _fraction(bits(stream))


@helper
def below(stream: Stream, limit: int) -> np.uint32:
    """A uniform integer in [0, limit), for limit < 2³²: the top word of a 64 × 32-bit product."""
    word, half = bits(stream), uint64(32)
    carry = (word & uint64(0xFFFFFFFF)) * uint64(limit) >> half
    return np.uint32(((word >> half) * uint64(limit) + carry) >> half)


def _ziggurat_widths() -> NDArray[np.float64]:
    """Widths of 256 layers of equal area that cover exp(-x); the first includes the tail."""
    area = (_TAIL + 1) * math.exp(-_TAIL)
    widths = [_TAIL + 1, _TAIL]
    while len(widths) < 256:
        widths.append(-math.log(math.exp(-widths[-1]) + area / widths[-1]))
    return np.array([*widths, 0.0])


_TAIL = 7.69711747013104972  # makes the last layer close at the top of the curve
_WIDTHS = _ziggurat_widths()
_HEIGHTS = np.array([math.exp(-width) for width in _WIDTHS])


@helper
def exponential(stream: Stream) -> float:
    """An exponential variate of mean 1, above 0. The ziggurat method needs no logarithm."""
    shift = 0.0
    while True:
        word = bits(stream)
        layer = word & uint64(255)
        x = _fraction(word) * _WIDTHS[layer]
        if x < _WIDTHS[layer + uint64(1)]:
            return shift + x
        if layer == 0:
            shift += _TAIL  # the tail is the same law again
            continue
        low, high = _HEIGHTS[layer], _HEIGHTS[layer + uint64(1)]
        if low + uniform(stream) * (high - low) < math.exp(-x):
            return shift + x


@helper
def gamma(stream: Stream, mean: float, shape: float) -> float:
    """A gamma variate, by the method of Marsaglia and Tsang (2000). Shape inf gives the mean."""
    if shape == math.inf or mean == math.inf:
        return mean
    if shape == 1:
        return exponential(stream) * mean
    if shape <= 8 and shape == int(shape):  # a few exponential stages are quicker
        total = 0.0
        for _ in range(int(shape)):
            total += exponential(stream)
        return total * (mean / shape)
    centre = (shape if shape > 1 else shape + 1) - 1 / 3
    while True:
        normal = _normal(stream)
        cube, draw = (1 + normal / (3 * math.sqrt(centre))) ** 3, uniform(stream)
        if cube > 0 and (
            draw < 1 - 0.0331 * normal**4
            or math.log(draw) < normal**2 / 2 + centre * (1 - cube + math.log(cube))
        ):
            shrink = 1.0 if shape > 1 else math.exp(-exponential(stream) / shape)
            return cube * (centre * shrink / shape) * mean


@helper
def _normal(stream: Stream) -> float:
    """A standard normal variate, by rejection from the exponential."""
    while True:
        size = exponential(stream)
        if 2 * exponential(stream) > (size - 1) ** 2:
            return math.copysign(size, uniform(stream) - 0.5)


def waiting_scale(chance: float) -> float:
    """The `scale` for which `failures` counts trials that each succeed with `chance`."""
    if chance == 0:
        return math.inf
    return 0.0 if chance == 1 else -1 / math.log1p(-chance)


@helper
def failures(stream: Stream, scale: float) -> float:
    """Failed trials before the next success: a whole number, or infinity at chance 0."""
    return np.floor(exponential(stream) * scale)


@helper
def skip(stream: Stream, scale: float) -> int:
    """`failures` as an integer, capped far beyond the number of edges of any network."""
    count = exponential(stream) * scale
    return int(count if count < 2.0**62 else 2.0**62)
