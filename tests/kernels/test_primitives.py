"""The pointers, SIMD vectors and loops under the search, held against plain NumPy."""

import numba
import numpy as np
import pytest

from layout_engine.kernels import lanes
from layout_engine.kernels.integers import bit_count, blocks, each_bit, mix
from layout_engine.kernels.lanes import WIDTH, load, maximum, minimum, store, where
from layout_engine.kernels.structs import Struct, as_bytes, clear, copy, field, viewer

compiled = numba.njit(error_model="numpy")
EDGES = np.float32([0, -0.0, 1e-45, -1, 1e9, -1e9, np.inf, -np.inf, np.nan, 3.4e38, 0.1])


class Inner(Struct):
    small: int = field(np.uint8)
    signed: int = field(np.int32)
    wide: int = field(np.int64)


class Record(Struct):
    flag: int = field(np.uint8)  # so that what follows needs padding
    a: np.ndarray = field(np.float32, 2 * WIDTH)
    b: np.ndarray = field(np.float32, 2 * WIDTH)
    out: np.ndarray = field(np.float32, 9, WIDTH)
    folded: np.ndarray = field(np.float32, 3)
    bits: np.ndarray = field(np.int64, 3)
    inner: list = field(Inner, 2)


as_records = viewer(Record)


@compiled
def compute(memory, first):
    record = as_records(memory)[1]
    a, b, out = load(record.a, first), load(record.b, first), record.out
    store(out[0], 0, a + b)
    store(out[1], 0, 2 - a)
    store(out[2], 0, a * b)
    store(out[3], 0, a / b)
    store(out[4], 0, minimum(a, b))
    store(out[5], 0, maximum(a, b))
    store(out[6], 0, lanes.magnitude(a))
    store(out[7], 0, where(a < b, a, 7))
    store(out[8], 0, lanes.spread(record.a[first]))
    record.folded[0], record.folded[1] = lanes.least(a), lanes.most(a)
    record.folded[2] = lanes.total(a)
    record.bits[0], record.bits[1], record.bits[2] = a < b, a > 0, a == b


@pytest.mark.parametrize("first", [0, 3, WIDTH])
@pytest.mark.parametrize("seed", range(8))
def test_lanes_compute_what_numpy_does(seed, first):
    rng, records = np.random.default_rng(seed), Record.zeros(3)
    for name in "ab":
        records[1][name] = rng.choice(EDGES, 2 * WIDTH) if seed % 2 else rng.normal(size=2 * WIDTH)
    compute(as_bytes(records), first)
    a, b = (records[1][name][first : first + WIDTH] for name in "ab")
    with np.errstate(all="ignore"):
        # As in the processor's own minimum and maximum, a NaN gives the second operand.
        picks = np.where(a < b, a, b), np.where(a > b, a, b), abs(a), np.where(a < b, a, 7)
        expected = [a + b, 2 - a, a * b, a / b, *picks, np.full(WIDTH, a[0])]
    np.testing.assert_array_equal(records[1]["out"], np.float32(expected))
    flags = np.packbits([a < b, a > 0, a == b], axis=1, bitorder="little")
    assert records[1]["bits"].tolist() == flags.ravel().tolist()
    if not seed % 2:
        assert records[1]["folded"] == pytest.approx([a.min(), a.max(), a.sum()], abs=1e-5)
    assert not as_bytes(records)[[0, 2]].any()


@compiled
def shuffle(memory, count):
    first, second = as_records(memory)[0], as_records(memory)[1]
    given, taken = first.inner[1], second.inner[0]
    taken.wide = given.small + given.signed
    taken.small, taken.signed, second.flag = 257, -given.small, 1
    copy(second.a, first.a, count)
    clear(first.a, count)
    return given.wide


@pytest.mark.parametrize("count", [0, 1, 2 * WIDTH])
def test_fields_are_numpys_and_nothing_beside_them_is_written(count):
    records = Record.zeros(2)
    assert records.ctypes.data % 64 == 0
    records[0]["a"], records[0]["b"] = np.arange(1, 2 * WIDTH + 1), 5
    records[0]["inner"][1] = 255, -(2**31), -(2**63)
    expected = records.copy()
    expected[1]["inner"][0], expected[1]["flag"] = (1, -255, 255 - 2**31), 1
    expected[1]["a"][:count], expected[0]["a"][:count] = records[0]["a"][:count], 0
    assert shuffle(as_bytes(records), count) == -(2**63)
    assert (records == expected).all()


@compiled
def loops(end, mask):
    starts, bits = [i for i in blocks(end)], [i for i in each_bit(mask)]  # noqa: C416
    return starts, bits, bit_count(mask), mix(mask, end)


@pytest.mark.parametrize(
    ("end", "mask"), [(0, 0), (-1, 1), (8, -1), (9, -(2**63)), (17, 2**62 + 5)]
)
def test_loops_and_bits_are_pythons(end, mask):
    starts, bits, count, mixed = loops(end, mask)
    assert starts == list(range(0, end, WIDTH))
    assert bits == [bit for bit in range(64) if mask >> bit & 1]
    assert count == len(bits)
    product = (mask ^ end) * 0x2545F4914F6CDD1D % 2**64
    assert mixed % 2**64 == product ^ product >> 29
