"""What is worth saying of a dataset, as ranked sentences that claim no cause."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from layout_engine.answers.findings.finding import Evidence, Finding
from layout_engine.answers.findings.growth import beginnings_and_ends, trends
from layout_engine.answers.findings.surges import LEAST_STEPS, surges
from layout_engine.answers.table import Columns, columns_of
from layout_engine.model.base import BaseDataset
from layout_engine.model.wording import counted, plural

__all__ = ["Finding", "findings", "remarks", "table"]

_MOST_FINDINGS = 10
# What is left of a finding's strength for each before it of the same kind, or on the same set.
_SAME_KIND, _SAME_SET = 0.8, 0.7
_LEAST_STRENGTH = 0.12
_FEW_ELEMENTS = 20  # with no more, little can be told from chance


def findings(data: BaseDataset) -> list[Finding]:
    """The strongest first."""
    from layout_engine.answers.findings.relations import relations

    evidence = Evidence(data)
    return _ranked([*_events(evidence), *relations(evidence)])


def remarks(data: BaseDataset) -> list[str]:
    """What cannot be said of this data, what was not found, and what chance is measured in."""
    from layout_engine.answers.findings.relations import MOST_SETS, relations

    evidence, many, lines = Evidence(data), plural(data.noun), []
    if data.panels:
        lines.append(
            "Panels are not time, so there are no surges or trends, and nobody stays or goes."
        )
    elif len(data.frames) < 2:
        lines.append("With one timestamp there are no surges or trends, and nobody stays or goes.")
    elif not data.has_flows:
        lines.append("The data has only counts, so nobody knows who joined, left or stayed.")
    elif len(data.frames) <= LEAST_STEPS:
        lines.append(
            f"With fewer than {LEAST_STEPS + 1} timestamps, no step can be called unusual."
        )
    elif next(surges(evidence), None) is None:
        lines.append(f"No surge: no {evidence.period} has unusually many joining or leaving a set.")
    if (most := max(evidence.totals)) <= _FEW_ELEMENTS:
        lines.append(f"With only {counted(most, data.noun)}, little can be told from chance.")
    elif len(data.sets) > 1 and next(relations(evidence), None) is None:
        lines.append("No overlap stands out, beyond chance and what holds by construction.")
    if len(data.sets) > MOST_SETS:
        lines.append(f"Only the {MOST_SETS} largest sets are compared with each other.")
    if data.universe:
        lines.append(f"Chance is that of a universe of {counted(data.universe, data.noun)}.")
    elif len(data.sets) > 1:
        which = f"{many} of each {'panel' if data.panels else 'timestamp'}"
        which = which if len(data.frames) > 1 else f"{counted(most, data.noun)} in the data"
        lines.append(f"Chance is that among the {which}. If there could be more, set a universe.")
    return lines


def table(data: BaseDataset, timestamp: str | None) -> Columns:
    chosen = (f for f in findings(data) if timestamp in (None, f.timestamp))
    rows = ((f.kind, f.timestamp, f.set, f.other, f.count, f.sentence, f.since) for f in chosen)
    return columns_of(("Kind", "Timestamp", "Set", "Other", "Count", "In words", "Since"), rows)


def _events(evidence: Evidence) -> list[Finding]:
    if evidence.data.panels:
        return []
    edges = list(beginnings_and_ends(evidence))
    # A set's rise from its beginning, or its decline to its end, is one event, told once.
    lives = {(f.set, f.kind == "first"): f for f in edges}
    kept = list(surges(evidence))
    for trend in trends(evidence):
        key = trend.set, trend.way == "grew"
        edge = lives.get(key)
        if edge and edge.timestamp == (trend.since if key[1] else trend.timestamp):
            lives[key] = max(edge, trend, key=lambda finding: finding.strength)
        else:
            kept.append(trend)
    return [*kept, *lives.values()]


def _ranked(candidates: Iterable[Finding]) -> list[Finding]:
    """Each next one is the strongest, once what resembles those before it is discounted."""
    left, chosen = list(candidates), list[Finding]()
    kinds, sets = Counter[str](), Counter[str]()

    def worth(finding: Finding) -> float:
        repeats = sets[finding.set] + sets[finding.other]
        return finding.strength * _SAME_KIND ** kinds[finding.kind] * _SAME_SET**repeats

    while left and len(chosen) < _MOST_FINDINGS:
        if worth(best := max(left, key=worth)) < _LEAST_STRENGTH:
            break
        left.remove(best)
        chosen.append(best)
        kinds[best.kind] += 1
        sets.update(filter(None, [best.set, best.other]))
    return chosen
