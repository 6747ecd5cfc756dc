"""What rough coordinates say: whether their order is valid, and which options they pick.

These are the rules of `rules.py`, asked of eight sets at a time. The order of the nodes decides
every choice but for one bit: along which axis two things are held apart, or a label is cleared.
Arcs then agree with the order, so they have no cycle.
"""

from typing import Any

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import bit_count, blocks, each_bit, mix
from layout_engine.kernels.lanes import ALL_LANES, load, maximum
from layout_engine.views.rectangles.limits import MOST_SETS
from layout_engine.views.rectangles.search.annealing.memory import Work

VALID, BROKEN = -1, -2


@inlined
def distance(work: Work, s: int, low: int, high: int) -> Any:
    """From the thing with these nodes to the sets from s on; negative where they overlap."""
    x, y, far = work.at[0], work.at[1], work.sets + s
    return maximum(
        maximum(load(x, s) - x[high], x[low] - load(x, far)),
        maximum(load(y, s) - y[high], y[low] - load(y, far)),
    )


@inlined
def find_overlap(work: Work) -> int:
    """VALID, or node * MOST_SETS + set if only these two overlap wrongly, or else BROKEN."""
    x, y, sets, found = work.at[0], work.at[1], work.sets, VALID
    for s in blocks(sets):
        for node in range(work.edges, work.nodes):
            rule, away = work.rule[node], distance(work, s, node, node)
            clashes = rule.apart >> s & ~(away > 0) & ALL_LANES
            strays = rule.around >> s & ~(away < 0) & ALL_LANES
            if clashes | strays:
                if strays or found != VALID or bit_count(clashes) > 1:
                    return BROKEN
                found = node * MOST_SETS + s + bit_count(clashes - 1)
        for t in range(sets):
            rule, away = work.rule[t], distance(work, s, t, sets + t)
            ties = (away == 0) | (load(x, s) == x[t]) | (load(y, s) == y[t])
            ties |= (load(x, sets + s) == x[sets + t]) | (load(y, sets + s) == y[sets + t])
            ties &= ~(away > 0)  # sets that are apart may be in line
            inside = distance(work, s, sets + t, t) < 0
            if (rule.around >> s & ~inside | rule.crossing >> s & ties) & ALL_LANES:
                return BROKEN
            for lane in each_bit(rule.apart >> s & ~(away > 0) & ALL_LANES):
                if s + lane < t:
                    if found != VALID:
                        return BROKEN
                    found = t * MOST_SETS + s + lane
    return found


@inlined
def _pick_for_group(work: Work, node: int) -> int:
    x, y, sets = work.at[0], work.at[1], work.sets
    taller = work.half[1][node] - work.half[0][node]
    beside = over = right = under = apart_wish = label_wish = 0
    for s in blocks(sets):
        left, top = load(x, s) - x[node], load(y, s) - y[node]
        dx = maximum(left, x[node] - load(x, sets + s))
        dy = maximum(top, y[node] - load(y, sets + s))
        beside |= (dx > 0) << s
        over |= (dy > 0) << s
        right |= (left > 0) << s
        under |= (top > 0) << s
        apart_wish |= (dy - taller > dx) << s
        label_wish |= (top + load(work.label[1], s) + taller < left + load(work.label[0], s)) << s
    rule, sides, held = work.rule[node], work.sides[node], work.held[node]
    wish = (apart_wish & rule.apart | label_wish & rule.around) & ~held | work.vertical[node] & held
    vertical = wish & rule.around | (wish & over | ~beside) & rule.apart
    work.vertical[node] = vertical
    sides.ahead = (under & vertical | right & ~vertical) & rule.apart
    sides.key = mix(mix(mix(node << 8, work.shape[node]), vertical), sides.ahead)
    return sides.key


@inlined
def _pick_for_set(work: Work, t: int) -> int:
    """Two sets that are apart each pick for themselves, and come to the same result."""
    x, y, sets = work.at[0], work.at[1], work.sets
    taller = work.label[1][t] - work.label[0][t]
    beside = over = right = under = short_x = short_y = apart_wish = label_wish = 0
    for s in blocks(sets):
        left, top, far_x, far_y = load(x, s), load(y, s), load(x, sets + s), load(y, sets + s)
        dx = maximum(left - x[sets + t], x[t] - far_x)
        dy = maximum(top - y[sets + t], y[t] - far_y)
        beside |= (dx > 0) << s
        over |= (dy > 0) << s
        right |= (left > x[t]) << s
        under |= (top > y[t]) << s
        short_x |= (far_x > x[sets + t]) << s
        short_y |= (far_y > y[sets + t]) << s
        apart_wish |= (dy > dx) << s
        label_wish |= (top - y[t] - taller > left - x[t]) << s
    rule, sides = work.rule[t], work.sides[t]
    apart, held = rule.apart | rule.loose & (beside | over), work.held[t] & ~rule.loose
    meets = rule.crossing & ~apart
    cornered = (meets | rule.within) & right & under
    wish = (apart_wish & apart | label_wish & cornered) & ~held | work.vertical[t] & held
    vertical = wish & cornered | (wish & over | ~beside) & apart
    work.vertical[t], sides.meets = vertical, meets
    sides.ahead = (under & vertical | right & ~vertical) & apart
    sides.leads[0], sides.leads[1] = right & meets, under & meets
    sides.short[0], sides.short[1] = short_x & meets, short_y & meets
    key = mix(mix(mix(mix(t << 8, 1), vertical), sides.ahead), meets)
    sides.key = mix(
        mix(mix(mix(key, right & meets), under & meets), sides.short[0]), sides.short[1]
    )
    return mix(sides.key, work.shape[sets + t])


@inlined
def pick(work: Work) -> int:
    """Give each choice its roomiest option, unless it is held. Returns a hash of all picks."""
    key = 0
    for node in range(work.edges, work.nodes):
        key ^= _pick_for_group(work, node)
    for t in range(work.sets):
        key ^= _pick_for_set(work, t)
    return key
