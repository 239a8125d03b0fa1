"""assets/scenario/scenario.js: one request at a time, and no action lost or sent twice unasked."""

import pytest

BODY = """<body data-deadline="60"><a id="home" href="/"></a><div id="status"></div>
<main id="page" data-path="a" data-digests='{"page": "first"}'></main>"""
SERVER = """
  Object.assign(window, { sent: [], answers: [] });
  window.fetch = (_, { body }) => new Promise((resolve, reject) => {
    sent.push(JSON.parse(body).inputs[0].value);
    const json = (data) => async () => ({ response: { response: { data } } });
    answers.push((data) => resolve({ status: 200, json: json(data) }));
    Object.assign(window, { resolve, reject });
  });"""


class Queue:
    def __init__(self, page):
        self.page = page

    def open(self):
        self.page.evaluate("openScenario('a', 'opened')")

    def act(self, do, name, value=""):
        self.page.evaluate("action => act(action)", {"do": do, "name": name, "value": value})

    def reply(self, to=-1, **fields):
        usual = {"id": self.sent[to]["id"], "query": "", "digests": {}, "parts": {}, "title": ""}
        self.page.evaluate("([to, reply]) => answers.at(to)(reply)", [to, usual | fields])

    def wait(self, seconds):
        self.page.clock.run_for(int(seconds * 1000))

    @property
    def sent(self):
        return self.page.evaluate("sent")

    @property
    def actions(self):
        """Those of each request after the opening one."""
        return [
            [each["name"] + each["value"] for each in sent["actions"]] for sent in self.sent[1:]
        ]

    @property
    def status(self):
        return self.page.inner_text("#status")


@pytest.fixture
def unopened(page_with):
    return Queue(page_with("scenario/scenario.js", body=BODY, first=SERVER))


@pytest.fixture
def queue(unopened):
    unopened.open()
    unopened.reply()
    return unopened


def test_the_first_request_says_what_the_document_already_holds(unopened):
    unopened.open()
    assert unopened.sent[0]["painted"] == {"page": "first"}


def test_actions_wait_in_order_and_only_a_sliders_last_place_is_sent(queue):
    for action in [("slide", "x", "1"), ("slide", "x", "2"), ("slide", "x", "3"), ("pin", "p")]:
        queue.act(*action)
    queue.act("slide", "x", "4")
    assert queue.actions == [["x1"]]
    queue.reply(query="after")
    assert queue.actions == [["x1"], ["x3", "p", "x4"]]
    assert queue.sent[-1]["query"] == "after"


def test_a_long_queue_goes_fifty_at_a_time(queue):
    queue.page.evaluate("for (let n = 0; n < 61; n++) act({ do: 'pin', name: '', value: `${n}` })")
    queue.reply()
    queue.reply()
    assert list(map(len, queue.actions)) == [1, 50, 10]


def test_a_reply_to_a_page_that_was_left_is_ignored(queue):
    queue.act("slide", "x", "1")
    queue.page.evaluate("openScenario('b', 'other')")
    queue.reply(to=-2, query="stale", parts={"page": "Stale"})
    assert queue.page.evaluate("state.query") == "other"
    assert queue.page.inner_text("#page") == ""


def test_settled_waits_for_every_action(queue):
    queue.act("pin", "p")
    queue.act("pin", "q")
    queue.page.evaluate("void settled().then(() => (window.isSettled = true))")
    queue.reply()
    assert queue.page.evaluate("window.isSettled") is None
    queue.reply()
    assert queue.page.evaluate("window.isSettled")


@pytest.mark.parametrize(
    "fault",
    [
        "reject(new TypeError())",
        "resolve({ status: 502 })",
        "resolve({ status: 200, json: () => Promise.reject(new TypeError()) })",
        "answers.at(-1)({ id: sent.at(-1).id, busy: 'Busy.' })",
    ],
)
def test_a_request_that_fails_at_once_is_sent_again_before_later_actions(queue, fault):
    queue.act("pin", "p")
    queue.page.evaluate(fault)
    queue.act("pin", "q")
    assert "out of date" in queue.status
    queue.wait(2)
    assert queue.actions == [["p"], ["p", "q"]]
    queue.reply()
    assert queue.status == ""


def test_a_slow_request_is_waited_for(queue):
    queue.act("pin", "p")
    queue.wait(59)
    queue.reply(query="slow")
    assert queue.actions == [["p"]]
    assert queue.page.evaluate("state.query") == "slow"


@pytest.mark.parametrize(
    ("seconds", "fault"),
    [
        (0, "resolve({ status: 400 })"),
        (0, "resolve({ status: 500 })"),
        (25, "resolve({ status: 504 })"),
        (60, "answers.at(-1)({ id: sent.at(-1).id, stopped: 'Stopped.' })"),
        (91, "null"),
    ],
)
def test_a_refused_or_slow_request_is_never_sent_again(queue, seconds, fault):
    queue.act("pin", "p")
    queue.wait(seconds)
    queue.page.evaluate(fault)
    queue.wait(200)
    assert "out of date" in queue.status
    queue.act("pin", "q")
    assert queue.actions == [["p"], ["q"]]
