// Undo, Redo and the scenario from before the last change. Each page has its own, and they
// outlast a reload, Back and a visit to another page.

import { commands, on, say } from "../core/00-lab.js";
import * as memory from "../core/memory.js";
import { isPresenting } from "../core/modes.js";
import { act, settled, state, upToDate } from "./scenario.js";

/** @typedef {{ query: string }} HistoryStep */
/**
 * A page's latest query, where Undo and Redo lead, and the settings before the last change.
 * @typedef {{ query: string, past: HistoryStep[], future: HistoryStep[], previous: string }} PageHistory
 */

const MOST_STEPS = 200;
const MOST_CHARACTERS = 200_000;
const NOTICE_MS = 9000;
const [BACKWARDS, FORWARDS] = [Symbol(), Symbol()];

/** The latest step that Undo would reverse, and the latest that moved the figures. */
let lastEdit = /** @type {symbol | null} */ (null);
let lastChange = /** @type {symbol | null} */ (null);
let arriving = false;
let travelling = Promise.resolve();

/** @param {string} command */
const button = (command) => /** @type {HTMLButtonElement | null} */ (document.querySelector(`[data-command=${command}]`));
/** @param {string} query */
const withoutTab = (query) => query.replace(/&tab=[^&]*/, "");
/** @param {LabFlight["taken"][number]} taken */
const isEdit = ({ action, step }) => step !== null && action.name !== "tab";

/** @type {(path?: string) => PageHistory} */
const recalled = (path = state.path) => memory.get(`${path}/history`, { query: "", past: [], future: [], previous: "" });

/**
 * The query that a page last had in this browser tab, or "".
 * @type {(path: string) => string}
 */
export const lastQuery = (path) => recalled(path).query;

/**
 * Where a step leads, if it is an Undo or a Redo.
 * @param {symbol | null | undefined} step
 */
const destination = (step) => (step === BACKWARDS ? recalled().past : step === FORWARDS ? recalled().future : []).at(-1);

/** @param {HistoryStep[]} steps */
function bounded(steps) {
  let room = MOST_CHARACTERS;
  return steps.slice(steps.findLastIndex((step) => (room -= step.query.length) < 0) + 1).slice(-MOST_STEPS);
}

on("opening", () => {
  lastEdit = lastChange = null;
  arriving = true;
});

on("sending", ({ taken, from, request }) => {
  const { query, previous } = recalled();
  // An address with other settings did not come from the change that was last made here.
  request.previous = arriving && withoutTab(from) !== withoutTab(query) ? "" : previous;
  request.continues = taken.length > 0 && taken.every(({ step }) => step === lastChange);
  request.presenting = isPresenting();
});

on("painted", ({ taken, from, response }) => {
  const [undo, redo] = [button("undo"), button("redo")];
  if (!undo || !redo) return;
  const { query } = state;
  let { past, future } = recalled();
  const edit = taken.findLast(isEdit);
  const before = arriving ? recalled().query || (edit ? from : "") : from;
  const isNewStep = arriving || (edit && edit.step !== lastEdit);
  const left = { query: before };
  if (taken[0]?.step === BACKWARDS) {
    [past, future, lastEdit] = [past.slice(0, -1), [...future, left], null];
  } else if (taken[0]?.step === FORWARDS) {
    [past, future, lastEdit] = [[...past, left], future.slice(0, -1), null];
  } else if (isNewStep && before && withoutTab(before) !== withoutTab(query)) {
    [past, future, lastEdit] = [[...past, left], [], edit?.step ?? null];
  }
  if (response.moved) lastChange = edit?.step === BACKWARDS || edit?.step === FORWARDS ? null : (edit?.step ?? null);
  arriving = false;
  memory.set(`${state.path}/history`, { query, past: bounded(past), future: bounded(future), previous: response.previous });

  // A disabled button would drop the focus, so it passes to the other.
  const focused = document.activeElement;
  undo.disabled = !past.length;
  redo.disabled = !future.length;
  if (focused === undo && undo.disabled) redo.focus();
  if (focused === redo && redo.disabled) undo.focus();
  if (response.notice) say(response.notice, { lasts: NOTICE_MS });
});

// One at a time, since each starts from where the last one arrived.
/** @param {symbol} step */
function travel(step) {
  travelling = travelling.then(async () => {
    if (!(await upToDate("Undo and Redo need the server, which has not answered."))) return;
    const value = destination(step)?.query;
    if (value === undefined) return;
    act({ do: "open", value, step });
    await settled();
  });
}

commands.undo = () => travel(BACKWARDS);
commands.redo = () => travel(FORWARDS);

document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  const target = /** @type {Element} */ (event.target);
  // Prose keeps the browser's own undo. A setting's box must never part from the model.
  const isProse = target.matches("input[type=text]:not([data-do=type], .step input), input:not([type]), textarea");
  if (isProse || event.defaultPrevented || !button("undo") || document.querySelector("dialog:modal")) return;
  event.preventDefault();
  travel(key === "z" && !event.shiftKey ? BACKWARDS : FORWARDS);
});
