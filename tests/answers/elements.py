"""Whom a finding is about, to hold its count and its selection against."""

import numpy as np

from layout_engine.answers.findings.surges import WAYS
from layout_engine.model.history.flows import traffic


def finding_elements(data, finding):
    """For each element, whether the finding is about it."""
    history, index = data.history, data.timestamps.index(finding.timestamp)

    def members(name, at):
        return history.holds([name])[history.places(at), 0]

    if finding.kind == "surge":
        step, chosen = traffic(history, index - 1, index), np.zeros(len(history.names), bool)
        own = step.events([finding.set])
        kind = next(event for event, way in WAYS.items() if way == finding.way)
        chosen[step.elements_of(own.flows[own.kinds == kind])] = True
        return chosen
    now = members(finding.set, index)
    if finding.kind == "trend":
        was = members(finding.set, data.timestamps.index(finding.since))
        return now & ~was if finding.way == "grew" else was & ~now
    if finding.other:
        other = members(finding.other, index)
        return now & other if finding.count else now | other
    return now
