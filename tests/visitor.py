"""A visitor without a browser, who sends what the page would send, and data for it to send."""

import json
import random
import urllib.request

from dashboard.upload.form import PICTURES, SOURCE
from tests.lingering.sitecustomize import LONG as LONG
from tests.servers import wait_for

ACTIVE = ("queued", "running")
ACCEPTED = 202
QUICK = {"timestamp": "1990", "max_iterations": 1000}  # options that make little of Europe


def table(seed, timestamps, elements=24):
    """A CSV of points in five rectangles. Each seed gives other data, which can be drawn."""
    rng = random.Random(seed)
    boxes = [(rng.uniform(0, 0.5), rng.uniform(0, 0.5)) for _ in range(5)]
    points = [(rng.random(), rng.random()) for _ in range(elements)]
    lines = ["Element_Timestamp," + ",".join(f"Club {name}" for name in "ABCDE")]
    for time in range(timestamps):
        for moved in rng.sample(range(elements), 3):
            points[moved] = (rng.random(), rng.random())
        for number, (x, y) in enumerate(points):
            cells = (str(int(a < x < a + 0.5 and b < y < b + 0.5)) for a, b in boxes)
            lines.append(f"Member {seed}-{number}_{2000 + time},{','.join(cells)}")
    return "\n".join(lines)


class Visitor:
    poll_seconds = 0.05

    def __init__(self, url):
        self.url = url
        handlers = urllib.request.HTTPCookieProcessor(), urllib.request.ProxyHandler({})
        self._opener = urllib.request.build_opener(*handlers)
        self.fetch("/")
        self._callbacks = json.loads(self.fetch("/_dash-dependencies"))

    def send(self, path, body=None):
        raw = isinstance(body, bytes)
        content = body if raw or body is None else json.dumps(body).encode()
        headers = {"Content-Type": "application/octet-stream" if raw else "application/json"}
        request = urllib.request.Request(self.url + path, content, headers)
        with self._opener.open(request, timeout=60) as response:
            return response.status, response.read()

    def fetch(self, path, body=None):
        """The answer, after any wait for jobs."""
        while (answer := self.send(path, body))[0] == ACCEPTED:
            self._await_task(json.loads(answer[1])["task"])
        return answer[1]

    def _await_task(self, task_id):
        def ended():
            return json.loads(self.fetch(f"/tasks/{task_id}"))["state"] not in ACTIVE

        wait_for(ended, f"task {task_id}", pause=self.poll_seconds)

    def fire(self, trigger, values, writes=""):
        """Call the callback that has this input and output. Returns {"id.property": value}."""
        [callback] = [
            c
            for c in self._callbacks
            if trigger in map(_name, c["inputs"])
            and writes in c["output"]
            and not c["clientside_function"]
        ]
        body = {"output": callback["output"], "changedPropIds": [trigger]}
        for kind in ("inputs", "state"):
            body[kind] = [
                [] if "ALL" in item["id"] else item | {"value": values.get(_name(item))}
                for item in callback[kind]
            ]
        body["outputs"] = [] if callback["no_output"] else _outputs(callback["output"])
        answer = json.loads(self.fetch("/_dash-update-component", body) or "{}")
        changed = answer.get("response", {}) | answer.get("sideUpdate", {})
        return {f"{i}.{name}": value for i in changed for name, value in changed[i].items()}

    def command(self, trigger, value, **state):
        """Press a button or write a request, and start the background callback as a page does."""
        values = {
            trigger: value,
            "run.data": state.get("run"),
            "dataset.value": state.get("dataset"),
        }
        changed = self.fire(trigger, values, writes="runs-answer")
        if "runs-ticket.data" in changed:
            self.fire("runs-ticket.data", changed)
        return changed.get("runs-answer.data") or {"error": changed["runs-notice.children"]}

    def ask(self, dataset, **options):
        """The id of the run for a dataset."""
        answer = self.command("request.data", {"dataset": dataset, "options": options})
        assert "run" in answer, answer
        return answer["run"]

    def upload(self, text):
        """Drop a file on the upload form and press Run. Returns the ids of dataset and run."""
        request = self.keep(text)
        return request["dataset"], self.ask(request["dataset"], **request["options"])

    def keep(self, text):
        """The form's share of that. Returns the request that it makes."""
        raw = text.encode()
        source = {"name": "clubs.csv", "parts": [["clubs.csv", len(raw)]]}
        form = {f"{SOURCE}.data": source | json.loads(self.fetch("/uploads", raw))}
        form |= {f"{PICTURES}.data": {}, "upload-view.value": "rectangles"}
        return self.fire("upload-run.n_clicks", form, writes="request")["request.data"]

    def press(self, button, run_id):
        return self.command(f"runs-{button}.n_clicks", 1, run={"id": run_id})

    def status(self, run_id=""):
        return json.loads(self.fetch(f"/runs/status?run={run_id}&datasets"))

    def wait(self, run_id, condition=lambda run: run["state"] not in ACTIVE):
        """The status, once the run has ended or meets another condition."""

        def met():
            status = self.status(run_id)
            return status if status.get("run") and condition(status["run"]) else None

        return wait_for(met, f"run {run_id}")


def _name(item):
    return f"{item['id']}.{item['property']}"


def _outputs(spelling):
    """Dash spells several outputs as "..a.x...b.y..", and one as "a.x"."""
    items = [
        dict(zip(("id", "property"), name.rsplit(".", 1), strict=True))
        for name in spelling.strip(".").split("...")
    ]
    return items if spelling.startswith("..") else items[0]
