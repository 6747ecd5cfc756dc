"""A dataset at a glance, as a notebook shows it."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from layout_engine.model.base import BaseDataset
from layout_engine.model.wording import counted, listed

_MOST_SETS = 12
_MOST_UNFOLDED = 4  # notices


def sizes(data: BaseDataset) -> str:
    """Such as "46 elements, 9 sets and 8 timestamps"."""
    elements = counted(data.element_count, data.noun)
    if data.only_counts:
        elements = f"counts of up to {elements}"
    frames = counted(len(data.frames), "panel" if data.panels else "timestamp")
    time = [] if data.timestamps == ("",) else [frames]
    return listed([elements, counted(len(data.sets), "set"), *time])


def summary_html(data: BaseDataset) -> str:
    times = data.timestamps
    facts = {
        "Read as": data.sentence or data.form,
        "Sets": listed(data.sets, _MOST_SETS),
        "Timestamps": f"{times[0]} to {times[-1]}" if len(times) > 1 else "".join(times),
        "Other readings": f"{len(data.readings)}, in .readings" if data.readings else "",
    }
    lines = [f"<b>{label}:</b> {escape(text)}" for label, text in facts.items() if text]
    title = f"<b>{escape(data.name or 'Dataset')}</b>: {sizes(data)}"
    # The classes keep a notebook from setting what stands between two dollar signs as a formula.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p>{"<br>".join([title, *lines])}</p>'
        f"{_notices(data.notices)}</div>"
    )


def _notices(notices: Sequence[str]) -> str:
    if not notices:
        return ""
    items = "".join(f"<li>{escape(notice)}</li>" for notice in notices)
    state = " open" if len(notices) <= _MOST_UNFOLDED else ""
    summary = counted(len(notices), "notice")
    return f"<details{state}><summary>{summary}</summary><ul>{items}</ul></details>"
