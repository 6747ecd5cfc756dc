from itertools import combinations, pairwise

import numpy as np
import pytest

from layout_engine.model.changes import movers
from layout_engine.model.dataset import Frame
from layout_engine.model.focus.key_frames import key_indices


@pytest.mark.parametrize("seed", range(5))
def test_no_other_choice_keeps_more_of_the_change(seed):
    rng = np.random.default_rng(seed)
    homes = rng.choice(list("abc"), (8, 9), p=[0.6, 0.3, 0.1])
    frames = [
        Frame.of(str(t), dict(zip("ijklmnopq", row, strict=True))) for t, row in enumerate(homes)
    ]

    def kept(indices):
        return sum(len(movers(frames[a], frames[b])) for a, b in pairwise(indices))

    chosen = key_indices(frames, 4)
    assert (chosen[0], chosen[-1], len(set(chosen))) == (0, 7, 4)
    assert kept(chosen) == max(kept((0, *inner, 7)) for inner in combinations(range(1, 7), 2))


def test_a_history_without_change_is_sampled_evenly():
    frames = [Frame.of(str(t), {"x": "a"}) for t in range(13)]
    assert key_indices(frames, 4) == [0, 4, 8, 12]
