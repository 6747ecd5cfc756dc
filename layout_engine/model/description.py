"""A diagram in words, for those who cannot see it."""

from __future__ import annotations

from layout_engine.model.changes import news
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.model.wording import counted, listed

_MOST_SETS, _MOST_GROUPS, _MOST_NAMES, _MOST_NEWS = 12, 3, 4, 4


def describe(data: Dataset, index: int | None = None) -> str:
    """The sets, the largest groups and what changed: at one timestamp, or over all."""
    first, frame = data.frames[0].whole(), data.frames[-1 if index is None else index].whole()
    subject = f"Diagram of {data.name}" if data.name else "Diagram"
    if index is None and len(data.frames) > 1:
        span = f"{counted(len(data.frames), 'timestamp')}, {first.timestamp} to {frame.timestamp}"
        opening, before = f"{subject} at {span}. At the last", first
    else:
        opening = f"{subject} at {frame.timestamp}" if frame.timestamp else subject
        before = data.frames[index - 1] if index else frame
    sentences = [f"{opening}: {_sets(frame)}", _groups(data, frame)]
    if frame.outside_size:
        sentences.append(f"In none of these sets: {frame.outside_size:,}.")
    if before is not frame:
        sentences.append(f"Since {before.timestamp}: {_news(before, frame)}.")
    return " ".join(filter(None, sentences))


def _sets(frame: Frame) -> str:
    sizes = [f"{name} ({size:,})" for name, size in frame.set_sizes().most_common()]
    totals = f"{counted(frame.size, 'element')} and {counted(len(sizes), 'set')}"
    return f"{totals}, namely {listed(sizes, _MOST_SETS)}." if sizes else f"{totals}."


def _groups(data: Dataset, frame: Frame) -> str:
    def words(group: Group) -> str:
        names = f" ({listed(group.elements, _MOST_NAMES)})" if group.elements else ""
        return f"{group.size:,} in just {listed(data.ordered(group.sets), _MOST_SETS)}{names}"

    largest = sorted(frame.groups, key=lambda group: -group.size)[:_MOST_GROUPS]
    return f"Largest groups: {'; '.join(map(words, largest))}." if largest else ""


def _news(before: Frame, after: Frame) -> str:
    lines = news(before, after, _MOST_NEWS)
    return "no change" if lines == news(before, before) else "; ".join(lines)
