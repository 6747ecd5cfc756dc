"""A diagram in words, for those who cannot see it."""

from __future__ import annotations

from layout_engine.model.base import BaseDataset
from layout_engine.model.families import short_names
from layout_engine.model.history.frames import Frame, Group
from layout_engine.model.news import news
from layout_engine.model.wording import counted, listed, weighed

_MOST_SETS, _MOST_GROUPS, _MOST_NAMES, _MOST_NEWS = 12, 3, 4, 4


def describe(data: BaseDataset, index: int | None = None) -> str:
    """The sets, the largest groups and what changed: at one timestamp, or over all."""
    last = len(data.frames) - 1 if index is None else index
    first = 0 if index is None else max(0, index - 1)
    frame, times = data.frames[last].whole(), data.timestamps
    subject = f"Diagram of {data.name}" if data.name else "Diagram"
    if index is None and last and data.panels:
        opening = f"{subject} in {counted(len(times), 'panel')}: {listed(times, _MOST_SETS)}. "
        opening += "In the last"
    elif index is None and last:
        span = f"{counted(len(times), 'timestamp')}, {times[0]} to {times[-1]}"
        opening = f"{subject} at {span}. At the last"
    else:
        link = "for" if data.panels else "at"
        opening = f"{subject} {link} {frame.timestamp}" if frame.timestamp else subject
    sentences = [f"{opening}: {_sets(data, frame)}", _groups(data, frame)]
    if frame.outside_size:
        sentences.append(f"In none of these sets: {frame.outside_size:,}.")
    if first < last and (lines := news(data, first, last, _MOST_NEWS)):
        summary = "; ".join(line.sentence for line in lines) if lines[0].kind else "no change"
        sentences.append(f"Since {times[first]}: {summary}.")
    return " ".join(filter(None, sentences))


def _sets(data: BaseDataset, frame: Frame) -> str:
    labels = short_names(data.sets)
    sizes = [f"{labels[name]} ({size:,})" for name, size in frame.set_sizes().most_common()]
    weight = f" ({weighed(frame.magnitude, data.unit)})" if data.weighted else ""
    totals = f"{counted(frame.size, data.noun)}{weight} and {counted(len(sizes), 'set')}"
    return f"{totals}, namely {listed(sizes, _MOST_SETS)}." if sizes else f"{totals}."


def _groups(data: BaseDataset, frame: Frame) -> str:
    labels = short_names(data.sets)

    def words(group: Group) -> str:
        sets = listed([labels[name] for name in data.ordered(group.sets)], _MOST_SETS)
        weight = "" if group.weight is None else f", with {weighed(group.weight, data.unit)}"
        names = f" ({listed(group.elements, _MOST_NAMES)})" if group.elements else ""
        return f"{group.size:,} in just {sets}{names}{weight}"

    largest = sorted(frame.groups, key=lambda group: -group.magnitude)[:_MOST_GROUPS]
    return f"Largest groups: {'; '.join(map(words, largest))}." if largest else ""
