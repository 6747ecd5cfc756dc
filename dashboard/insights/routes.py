"""The routes under /insights. A refusal is an answer too: the page shows it in its place."""

from __future__ import annotations

from flask import Blueprint, Response, jsonify, request

from dashboard.insights import answers, elements
from dashboard.insights.data import run_of
from dashboard.wording import for_page
from layout_engine import InputError

routes = Blueprint("insights", __name__, url_prefix="/insights/<run_id>")


@routes.post("/elements/file")
def _names_file(run_id: str) -> Response:
    run = run_of(run_id)
    return jsonify(answer=elements.file(run.dataset, run.options, request.get_json(silent=True)))


@routes.post("/elements/<question>")
def _question(run_id: str, question: str) -> Response:
    run, sent = run_of(run_id), request.get_json(silent=True)
    return jsonify(answer=elements.answer(run.dataset, run.options, question, sent))


@routes.post("/findings")
def _findings(run_id: str) -> Response:
    run = run_of(run_id)
    return jsonify(answer=answers.findings(run.dataset, run.options))


@routes.post("/charts")
def _charts(run_id: str) -> Response:
    run = run_of(run_id)
    return jsonify(answer=answers.charts(run.dataset, run.options, request.get_json(silent=True)))


@routes.post("/tables/<name>")
def _table(run_id: str, name: str) -> Response:
    run = run_of(run_id)
    return jsonify(
        answer=answers.table(run.dataset, run.options, name, request.get_json(silent=True))
    )


@routes.errorhandler(InputError)
def _refusal(error: InputError) -> Response:
    return jsonify(error=for_page(str(error)))
