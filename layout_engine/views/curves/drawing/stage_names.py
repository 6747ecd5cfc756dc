"""The stages of each view's construction, in order, with their titles."""

from __future__ import annotations

from layout_engine.model.errors import InputError

FINISHED = "curves"
STAGES = {
    "curves": {
        "abstract": "Abstract graph",
        "dual": "Euler dual",
        "circular": "Circular layout",
        "routed": "Routed contours",
        FINISHED: "Finished curves",
    },
    "dual": {
        "abstract": "Abstract graph",
        "dual": "Planar dual",
        "triangulation": "Triangulation",
        "routed": "Routed contours",
        "spring": "After the spring embedder",
        FINISHED: "Finished curves",
    },
}


def chosen_stage(view: str, stage: object) -> str:
    """A stage that only the other view has gives the finished curves, so a choice can be kept."""
    if stage in list(STAGES[view]):
        return str(stage)
    if stage is None or any(stage in list(stages) for stages in STAGES.values()):
        return FINISHED
    raise InputError(f"stage is {stage!r}. Use one of: {', '.join(STAGES[view])}.")
