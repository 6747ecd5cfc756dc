"""The search beside the MIP, in one run on the same cores."""

from collections.abc import Sequence
from math import inf
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import layout_engine
from benchmarks.rectangles.peer import run_peer
from benchmarks.rectangles.timing import timed
from benchmarks.report import heading, row
from layout_engine.views.rectangles.document import RectangleStatistics

SEEDS = range(5)
NEAR = 1.01
SHORT_LIMIT = 0.3  # seconds


def _first_near(statistics: RectangleStatistics, cost: float) -> float:
    return min((s["seconds"] for s in statistics["trace"] if s["cost"] <= NEAR * cost), default=inf)


def speed_and_quality(paths: Sequence[Path], seconds: float) -> None:
    heading(
        f"Speed and quality beside the MIP at {seconds:g} s",
        *("File", "Peer", "Its cost", "Its gap", "Search, 5 seeds", "Worst / peer"),
        *("Peer within 1 % (s)", "Search (s, median)", "Sooner", f"Limit {SHORT_LIMIT} s took"),
    )
    ratios = []
    for path in paths:
        data = layout_engine.read(path)
        runs = [timed(data, seed=seed)[0] for seed in SEEDS]
        if runs[0]["parts"] > 1:
            continue
        peer, limited = run_peer(data, seconds), timed(data, time_limit=SHORT_LIMIT)[1]
        costs = [run["cost"] for run in runs]
        span = f"{min(costs):,.0f} to {max(costs):,.0f}"
        if peer is None:
            row(path.stem, "", "none found", "", span, "", "", "", "", f"{limited:.2f}")
            continue
        cost, gap = peer.statistics["cost"], peer.statistics["gap"]
        theirs = _first_near(peer.statistics, cost) - peer.head_start
        ours = median(_first_near(run, cost) for run in runs)
        ratios.append(max(theirs / ours, 1e-3))
        quality = f"{cost:,.0f}", f"{gap:.0%}", span, f"{max(costs) / cost:.3f}"
        speed = f"{theirs:.1f}", f"{ours:.3f}", f"{ratios[-1]:.0f}×", f"{limited:.2f}"
        row(path.stem, peer.solvers, *quality, *speed)
    if ratios:
        print(f"\nGeometric mean: {geometric_mean(ratios):.0f} times sooner")


def steadiness(paths: Sequence[Path], seconds: float, **settings: Any) -> None:
    """The settings are the peer's alone. Without any, both sides have the same objective."""
    title = ", ".join(f"{k} {v}" for k, v in settings.items()) or "the same objective"
    heading(
        f"Search / warm-started chain of MIPs with {title}, at {seconds:g} s a frame",
        *("File", "Peer", "Movement", "Cost", "Seconds"),
    )
    ratios = []
    for path in paths:
        data = layout_engine.read(path)
        (ours, took), peer = timed(data), run_peer(data, seconds, **settings)
        if peer is None:
            figures = f"{ours['movement']:.3f}", f"{ours['cost']:,.0f}", f"{took:.1f}"
            row(path.stem, "no layout for a frame", *figures)
            continue
        pairs = [(ours[key], peer.statistics[key]) for key in ("movement", "cost")]
        pairs.append((took, peer.seconds))
        styles = zip(pairs, (".4f", ",.0f", ".1f"), strict=True)
        row(path.stem, peer.solvers, *(f"{a:{style}} / {b:{style}}" for (a, b), style in styles))
        if all(a > 0 and b > 0 for a, b in pairs):
            ratios.append([a / b for a, b in pairs])
    if ratios:
        movement, cost, time = map(geometric_mean, zip(*ratios, strict=True))
        print(f"\nGeometric means: movement {movement:.2f}, cost {cost:.3f}, time 1/{1 / time:.0f}")
