"""The findings, charts and tables of the Insights tab. They are counted only once it is opened."""

from __future__ import annotations

from dashboard import runs
from dashboard.insights.data import Keywords, called, tab_data
from dashboard.wording import for_page
from layout_engine.export.browser.insights import Insights


@runs.heavy("Looking for findings", brief=True, unless=runs.small_dataset)
def findings(dataset_id: str, options: Keywords) -> object:
    found = Insights(tab_data(dataset_id, options)).findings()
    return {**found, "remarks": list(map(for_page, found["remarks"]))}


@runs.heavy("Drawing the charts", brief=True, unless=runs.small_dataset)
def charts(dataset_id: str, options: Keywords, sent: object) -> object:
    return called(Insights(tab_data(dataset_id, options)).charts, sent)


@runs.heavy("Making the table")
def table(dataset_id: str, options: Keywords, name: str, sent: object) -> runs.File:
    content = called(Insights(tab_data(dataset_id, options)).table, sent, name)
    return runs.File(f"{name}.csv", content)
