"""A diagram without the text in its zones, and the frames that are written into it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from layout_engine.model.dataset import Frame
from layout_engine.views.curves.conditions import remedies, well_formedness
from layout_engine.views.curves.document import CurveRecords, FrameShare, LabelRecords, Verdict
from layout_engine.views.curves.names import Block

DECIMALS = 2


@dataclass(frozen=True, slots=True)
class Outline:
    curves: CurveRecords
    labels: LabelRecords
    centres: Mapping[frozenset[str], np.ndarray]  # of each zone's text
    # By the sets that have members. They are slow to make, and frames may share an outline.
    _reports: dict[frozenset[str], dict[str, Verdict]] = field(default_factory=dict)

    def filled(
        self, frame: Frame, blocks: Mapping[frozenset[str], Block], counts: bool
    ) -> FrameShare:
        """The frame's share of the document. Elements that are not named share one point."""
        used = frame.used_sets()
        curves = {name: rings for name, rings in self.curves.items() if name in used}
        if used not in self._reports:
            self._reports[used] = well_formedness(curves)
        zones = dict.fromkeys(zone & used for zone in self.centres)
        empty = [[s for s in curves if s in zone] for zone in zones if zone and zone not in blocks]
        points: dict[str, list[float]] = {}
        for group in frame.groups:
            block = blocks[group.sets]
            places = (block.places + self.centres[group.sets]).round(DECIMALS).tolist()
            points.update(zip(group.elements[: block.shown], places, strict=False))
            points |= {element: places[-1].copy() for element in group.elements[block.shown :]}
        share: FrameShare = {
            "curves": curves,
            "points": points,
            "names_shown": [blocks[group.sets].shown for group in frame.groups],
            "labels": {name: self.labels[name] for name in curves},
            "helper_zones": empty,
            "well_formed": self._reports[used],
            "remedies": remedies(self._reports[used], empty),
            "statistics": {"seconds": {}},
        }
        if counts:
            centres = (self.centres[group.sets] for group in frame.groups)
            share["count_points"] = [centre.round(DECIMALS).tolist() for centre in centres]
        return share
