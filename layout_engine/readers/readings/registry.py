"""The record of each form of table: how it is proposed, built and put into words."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from layout_engine.readers.forms.counts import read_counts
from layout_engine.readers.forms.events import read_events
from layout_engine.readers.forms.form import Form
from layout_engine.readers.forms.frames import Content
from layout_engine.readers.forms.long_table import read_long, read_member_columns
from layout_engine.readers.forms.matrix import read_matrix
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.spells import read_dates, read_spells
from layout_engine.readers.forms.wide import read_wide
from layout_engine.readers.readings import wording
from layout_engine.readers.readings.across import propose_member_columns, propose_wide
from layout_engine.readers.readings.logs import propose_events
from layout_engine.readers.readings.rows import propose_rows
from layout_engine.readers.readings.spans import propose_dates, propose_spells
from layout_engine.readers.readings.survey import Proposal, Survey
from layout_engine.readers.readings.tallies import propose_counts
from layout_engine.readers.tables.table import Table


@dataclass(frozen=True, slots=True)
class FormRecord:
    form: Form
    propose: Callable[[Survey], Iterator[Proposal]]
    build: Callable[[Table, Plan], Content]
    statement: Callable[[Plan], str]
    label: str = ""  # for the button of an offer, where its sets do not tell it


RECORDS = (
    FormRecord(Form.MATRIX, propose_rows, read_matrix, wording.of_rows),
    FormRecord(Form.LONG, propose_rows, read_long, wording.of_rows),
    FormRecord(Form.LISTS, propose_rows, read_long, wording.of_rows),
    FormRecord(Form.SNAPSHOTS, propose_rows, read_long, wording.of_rows),
    FormRecord(
        Form.COLUMNS, propose_member_columns, read_member_columns, wording.of_columns, "Members"
    ),
    FormRecord(Form.WIDE, propose_wide, read_wide, wording.of_wide, "Time across"),
    FormRecord(Form.SPELLS, propose_spells, read_spells, wording.of_spells, "Spells"),
    FormRecord(Form.DATES, propose_dates, read_dates, wording.of_dates, "Dates of joining"),
    FormRecord(Form.EVENTS, propose_events, read_events, wording.of_events, "A log"),
    FormRecord(Form.COUNTS, propose_counts, read_counts, wording.of_counts, "Counts"),
)


def record_of(plan: Plan) -> FormRecord:
    return next(record for record in RECORDS if record.form is plan.form)
