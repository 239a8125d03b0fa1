// Holds the scenario, which is only a path and a query, and sends the reader's actions to the
// server one request at a time. Actions wait here until the server has taken them.

import { emit, say } from "../core/00-lab.js";
import { morph } from "../core/morph.js";
import { post } from "./dash-requests.js";

const RETRY_MS = 1500;
// The server answers by its deadline, if only to say that it stopped.
const PATIENCE_MS = (Number(document.body.dataset.deadline) + 30) * 1000;
// A request that fails after longer than this may be what brought the server down.
const RESEND_WITHIN_MS = 10000;
const TOO_SLOW = "The server took too long over that change, so it was not made.";
const SLOW_MS = 400;

// The first response holds the page's parts already.
const opening = document.getElementById("page").dataset;
export const state = { path: opening.path, query: "" };
let waiting = [];
let flight = null;
let wanted = false;
let painted = JSON.parse(opening.digests);
let lastId = 0;
let troubled = false;
let timers = [];
let whenSettled = [];

// An action is {do, name, value}, as in callbacks/actions.py. `step` groups actions for Undo.
export const act = ({ step = Symbol(), ...action }) => {
  const last = waiting.at(-1)?.action;
  if (action.do === "slide" && last?.do === "slide" && last.name === action.name) waiting.pop();
  waiting.push({ action, step });
  refresh();
};

export const refresh = () => {
  wanted = true;
  if (!flight) send();
};

export const openScenario = (path, query, actions = []) => {
  if (path !== state.path) painted = {};
  Object.assign(state, { path, query });
  waiting = actions.map((action) => ({ action, step: Symbol() }));
  emit("opening");
  send();
};

export const isWaiting = () => waiting.length > 0;
export const isBusy = () => flight !== null;

// Resolves once the address holds every action so far, or the server has failed to answer.
export const settled = () =>
  flight && !troubled ? new Promise((resolve) => whenSettled.push(resolve)) : Promise.resolve();

// As `settled`, but says whether the address really does hold them, and tells the reader if not.
export const upToDate = async (refusal) => {
  await settled();
  if (!troubled || !waiting.length && !flight?.taken.length) return true;
  say(`${refusal} ${troubled}`, { stays: true });
  return false;
};

function send() {
  const taken = waiting.splice(0, 50);
  wanted = waiting.length > 0;
  flight = { id: ++lastId, taken, from: state.query, sent: performance.now() };
  const { path, query } = state;
  const actions = taken.map(({ action }) => action);
  const data = { id: flight.id, path, query, actions, painted };
  emit("sending", { ...flight, request: data });
  schedule([() => document.body.classList.add("working"), SLOW_MS], [() => failed(TOO_SLOW, false), PATIENCE_MS]);
  post(data).then(receive, ({ status }) => data.id === flight?.id && lost(status));
}

function schedule(...tasks) {
  timers.forEach(clearTimeout);
  timers = tasks.map(([task, delay]) => setTimeout(task, delay));
}

function release() {
  whenSettled.splice(0).forEach((resolve) => resolve());
}

function failed(reason, retry = true) {
  if (!flight) return;
  const trouble = `These results are out of date. ${reason ?? "Trying to reach the server…"}`;
  if (trouble !== troubled) say(trouble, { stays: true });
  troubled = trouble;
  document.body.classList.add("out-of-date");
  const taken = flight.taken.splice(0);
  if (retry) {
    waiting.unshift(...taken);
    schedule([send, RETRY_MS]);
  } else {
    flight = null;
    schedule();
    document.body.classList.remove("working");
  }
  release();
}

function lost(status) {
  if (status === 400 || status === 413) failed("The server could not read that link or change.", false);
  else if (status === 500) failed("The server could not work out that change, so it was not made.", false);
  else if (performance.now() - flight.sent > RESEND_WITHIN_MS) failed(TOO_SLOW, false);
  else failed();
}

function receive(response) {
  if (response.id !== flight?.id) return;
  if (response.busy) return void failed(response.busy);
  if (response.stopped) return void failed(response.stopped, false);
  const landed = flight;
  flight = null;
  schedule();
  if (troubled) say("");
  troubled = false;
  document.body.classList.remove("working", "out-of-date");
  state.query = response.query;
  painted = response.digests;
  document.title = response.title;
  for (const [id, html] of Object.entries(response.parts)) morph(document.getElementById(id), html);
  emit("painted", { ...landed, figures: response.figures, response });
  if (wanted && !flight) send();
  if (!flight) release();
}
