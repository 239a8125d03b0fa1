"""Sends what the page sends, without a browser."""

import re

import requests

from tests.serving import eventually

CALLBACK = "/_dash-update-component"
CARDS_IN_SIGHT = 2


def callback_body(output, given, value):
    name, _, field = output.partition(".")
    return {
        "output": output,
        "outputs": {"id": name, "property": field},
        "inputs": [{"id": given, "property": "data", "value": value}],
        "changedPropIds": [f"{given}.data"],
        "parsedChangedPropsIds": [f"{given}.data"],
    }


def update_body(path, query="", **more):
    return callback_body("response.data", "request", {"id": 1, "path": path, "query": query} | more)


def out_of_sight(reply):
    """The cards that a laptop's first screen does not show, which a move leaves unbuilt."""
    return re.findall(r'class="card [^"]*" id="([^"]+)"', reply["parts"]["blocks"])[CARDS_IN_SIGHT:]


def job_body(path, tool, query=""):
    value = {"id": 1, "path": path, "query": query, "tool": tool}
    return callback_body("job-result.data", "job-request", value)


class Visitor:
    """Given several servers, sends each request to the next, on a new connection."""

    def __init__(self, *addresses):
        self._addresses = list(addresses)
        # Any page carries the id, and this one runs only the quickest model.
        page = requests.get(f"{addresses[0]}/controlled-infection", timeout=60)
        page.raise_for_status()
        self._page_id = re.search(r'"end_id":"(.+?)"', page.text)[1]

    def send(self, body, **arguments):
        self._addresses.append(self._addresses.pop(0))
        arguments["endId"] = self._page_id
        address = self._addresses[0] + CALLBACK
        response = requests.post(address, json=body, params=arguments, timeout=60)
        response.raise_for_status()
        return response.json() if response.content else {}

    def view(self, path, query=""):
        return self.send(update_body(path, query))["response"]["response"]["data"]

    def start(self, path, tool, query=""):
        return Job(self, self.send(job_body(path, tool, query)))


class Job:
    def __init__(self, visitor, started):
        self._visitor = visitor
        self.handles = {name: started[name] for name in ("cacheKey", "job")}

    def poll(self):
        body = callback_body("job-result.data", "job-request", None)
        return self._visitor.send(body, **self.handles)

    def process_id(self):
        """A scripted search reports this as its progress."""
        progress = eventually(lambda: self.poll().get("progress"))
        return int(progress["job-progress.data"]["message"].split()[1])

    def result(self):
        return eventually(lambda: self.poll().get("response"))["job-result"]["data"]

    def cancel(self):
        body = callback_body("job-cancel.id", "job-cancel", 1)
        self._visitor.send(body, cancelJob=self.handles["job"])
