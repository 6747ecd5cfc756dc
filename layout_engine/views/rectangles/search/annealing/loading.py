"""Putting a part and its layout into the workspace, and taking a layout out."""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import blocks
from layout_engine.kernels.lanes import WIDTH, store, where
from layout_engine.kernels.structs import clear, copy
from layout_engine.views.rectangles.search.annealing.memory import FAR, Place, Rule, Work


@inlined
def load_part(work: Work, rules: list[Rule], nodes: int, sets: int, seed: int) -> None:
    work.sets, work.edges, work.nodes, work.random = sets, 2 * sets, nodes, seed
    copy(work.rule, rules, nodes)
    for node in range(2 * sets, nodes):
        for s in blocks(sets):
            store(work.foreign[node], s, where(rules[node].sets >> s, 0, FAR))
    for axis in range(2):
        # What earlier parts left in a last block must not reach a sum.
        clear(work.at[axis], nodes + WIDTH)
        clear(work.half[axis], nodes + WIDTH)
        for s in range(sets):
            work.label[axis][s] = rules[s].label[axis]


@inlined
def set_shape(work: Work, node: int, shape: int) -> None:
    work.shape[node] = shape
    for axis in range(2):
        if node >= work.edges:
            work.half[axis][node] = work.rule[node].half[shape][axis]
        else:
            work.trailing[axis][node] = FAR if node < work.sets or shape >> axis & 1 else 0.0


@inlined
def save_layout(work: Work, places: list[Place]) -> None:
    for node in range(work.nodes):
        place = places[node]
        place.at[0], place.at[1], place.shape = work.at[0][node], work.at[1][node], work.shape[node]
