// The boxes and buttons of the chosen spell, and the keys of every handle.

import { commands, listen, on, say } from "../core/00-lab.js";
import * as barList from "./bars.js";
import { clamp } from "./bars.js";
import { change, choose, chosenIn, timelineOf, viewOf } from "./drafts.js";
import { barName, timelineHandles } from "./handles.js";
import { dateOf, dayOf, isoDateOf } from "./scale.js";

/** @type {Record<string, number>} The days that each key adds. Shift makes an arrow's a week. */
const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 28, PageDown: -28, Home: -Infinity, End: Infinity };
const WEEK = 7;

let keyStep = Symbol();
let boxStep = Symbol();
/** @type {HTMLInputElement | null} */
let typingIn = null;

/** @type {(timeline: HTMLElement, name: string) => void} */
export const focusOn = (timeline, name) => document.getElementById(`${timeline.id}-${name}`)?.focus({ preventScroll: true });
/** @type {(timeline: HTMLElement, field: string) => HTMLInputElement} */
const boxOf = (timeline, field) => /** @type {HTMLInputElement} */ (timeline.querySelector(`[data-field=${field}]`));
/** @param {Row} row */
const perLevel = ({ kind }) => (kind === "phases" ? 100 : 1);

/** @param {HTMLElement} timeline */
function showTools(timeline) {
  const [tools, chosen] = [/** @type {HTMLElement} */ (timeline.querySelector(".spell-tools")), chosenIn(timeline)];
  tools.hidden = !chosen;
  if (!chosen) return;
  const { plan, row, index } = chosen;
  const { first, end, level, after } = row.bars[index];
  const { until } = row.limits;
  const bounds = barList.bounds(row.bars, index, until);
  /** @type {(field: string, values: (string | number)[] | null) => void} */
  function fill(field, values) {
    const box = boxOf(timeline, field);
    /** @type {HTMLElement} */ (box.parentElement).hidden = !values;
    const [value, min, max] = (values ?? ["", "", ""]).map(String);
    // Setting even the same limit again would wipe a date that is half typed.
    if (box !== typingIn) Object.assign(box, { min, max, value });
  }
  /** @type {HTMLElement} */ (tools.firstElementChild).textContent = barName(row, index);
  fill("first", [first, ...bounds.first].map((day) => isoDateOf(plan, day)));
  fill("last", [end, ...bounds.end].map((day) => isoDateOf(plan, day - 1)));
  fill("after", after === null ? null : [after, 0, until]);
  fill("level", row.kind === "measure" ? null : [level ?? 0, row.limits.low, row.limits.high].map((each) => Number((each * perLevel(row)).toPrecision(6))));
  /** @type {Element} */ (boxOf(timeline, "level").nextElementSibling).textContent = row.kind === "phases" ? "%" : "times";
  const tie = boxOf(timeline, "tied");
  /** @type {HTMLElement} */ (tie.parentElement).hidden = row.kind !== "measure" || (plan.vaccine_day === null && after === null);
  tie.checked = after !== null;
}

on("timelineDrawn", showTools);

/** @type {(box: HTMLInputElement, plan: Timeline, row: EditedRow, index: number) => Bar[]} */
function typed(box, plan, row, index) {
  const [{ bars }, vaccine] = [row, plan.vaccine_day];
  const bar = bars[index];
  switch (box.dataset.field) {
    case "first":
      return barList.placed(bars, index, dayOf(plan, box.value), bar.end, vaccine);
    case "last":
      return barList.placed(bars, index, bar.first, dayOf(plan, box.value) + 1, vaccine);
    case "level":
      return bars.with(index, { ...bar, level: Number((box.valueAsNumber / perLevel(row)).toPrecision(6)) });
    case "after":
      return bars.with(index, { ...bar, after: box.valueAsNumber });
    default:
      if (box.checked) return bars.with(index, { ...bar, after: Math.max(0, bar.end - (vaccine ?? bar.end)) });
      return bars.with(index, { ...bar, end: Math.max(bar.end, bar.first + 1), after: null });
  }
}

listen("focusin", ".spell-tools input", () => (boxStep = Symbol()));
listen("input", ".spell-tools input:not([type=checkbox])", (/** @type {HTMLInputElement} */ box) => (typingIn = box));
listen("keydown", ".spell-tools input:not([type=checkbox])", (/** @type {HTMLInputElement} */ box, event) => {
  if (event.key === "Enter") leave(box);
  // Undo and Redo belong to the page, and the box must follow them.
  else typingIn = event.ctrlKey || event.metaKey ? null : box;
});
// A date passes through others as it is typed, so all that one visit to a box does is one step.
listen("change", ".spell-tools input", (/** @type {HTMLInputElement} */ box) => {
  const timeline = timelineOf(box);
  const chosen = chosenIn(timeline);
  if (!chosen || !box.validity.valid) return;
  const { plan, row, index } = chosen;
  const bars = typed(box, plan, row, index);
  if (row.kind !== "measure" && bars[index].level === row.limits.before) return removeChosen(timeline);
  change(timeline, { row, bars }, box.type === "checkbox" ? Symbol() : boxStep);
});
listen("focusout", ".spell-tools input", leave);

/** @param {HTMLInputElement} box */
function leave(box) {
  const timeline = timelineOf(box);
  const plan = chosenIn(timeline)?.plan;
  if (plan && !box.validity.valid) {
    const [low, high] = [box.min, box.max].map((end) => (box.type === "date" ? dateOf(plan, dayOf(plan, end)) : end));
    const wanted = box.type === "date" ? "a date" : box.step ? "a number" : "a whole number";
    say(`That was not used. Type ${wanted} from ${low} to ${high}.`, { lasts: 8000 });
  } else if (box === typingIn) box.dispatchEvent(new Event("change", { bubbles: true }));
  typingIn = null;
  showTools(timeline);
}

/**
 * Applies an edit that adds a bar, and moves the focus to the last that is new.
 * @type {(timeline: HTMLElement, edit: (row: EditedRow, index: number) => Bar[]) => void}
 */
function grow(timeline, edit) {
  const chosen = chosenIn(timeline);
  if (!chosen) return;
  const { row, index } = chosen;
  const bars = edit(row, index);
  if (bars === row.bars) say("That spell is too short to split.");
  else if (change(timeline, { row, bars })) focusOn(timeline, `${row.name}-${bars.findLastIndex((bar) => !row.bars.includes(bar))}-first`);
}

/** @type {(timeline: HTMLElement, day?: number) => void} */
export const splitChosen = (timeline, day) => grow(timeline, ({ bars }, index) => barList.split(bars, index, day));

/** @param {HTMLElement} timeline */
function removeChosen(timeline) {
  const chosen = chosenIn(timeline);
  if (!chosen) return;
  const { row, index } = chosen;
  typingIn = null;
  change(timeline, { row, bars: row.bars.toSpliced(index, 1) });
  choose(timeline, undefined);
  say(`Removed: ${barName(row, index)}. Undo brings it back.`);
  // On the group, so that a second press of Delete cannot take a spell that nobody chose.
  timeline.focus({ preventScroll: true });
}

/** @param {HTMLElement} timeline */
function closeTools(timeline) {
  const chosen = chosenIn(timeline);
  if (chosen && document.activeElement?.closest(".spell-tools")) focusOn(timeline, `${chosen.row.name}-${chosen.index}-first`);
  choose(timeline, undefined);
}

commands["split-spell"] = (button) => splitChosen(timelineOf(button));
commands["add-spell"] = (button) =>
  grow(timelineOf(button), (row) => barList.added(row.bars, row.limits.until, row.kind === "measure" ? null : row.limits.fresh));
commands["remove-spell"] = (button) => removeChosen(timelineOf(button));
commands["close-spell"] = (button) => closeTools(timelineOf(button));
listen("keydown", ".timeline.editable", (timeline, { key }) => key === "Escape" && closeTools(timeline));
// Not on the press, since what lies beneath would then move from under the pointer.
document.addEventListener("click", (event) => {
  const timeline = /** @type {HTMLElement | null} */ (document.querySelector(".timeline.editable"));
  if (timeline && !event.composedPath().includes(timeline)) choose(timeline, undefined);
});

/** @type {(element: HTMLElement) => TimelineHandle | undefined} */
function handleOf(element) {
  const view = viewOf(timelineOf(element));
  return view && timelineHandles(view).find(({ name }) => name === element.dataset.grip);
}

listen("focusin", ".timeline .handle", (element) => choose(timelineOf(element), handleOf(element)?.of));

listen("keydown", ".timeline .handle", (element, event) => {
  const [timeline, handle] = [timelineOf(element), handleOf(element)];
  if (!handle || event.ctrlKey || event.metaKey || event.altKey) return;
  const isRemoving = event.key === "Delete" || event.key === "Backspace";
  if (!(event.key in KEYS) && !(handle.of && (isRemoving || event.key === "Enter"))) return;
  event.preventDefault();
  choose(timeline, handle.of);
  if (isRemoving) return removeChosen(timeline);
  if (event.key === "Enter") return boxOf(timeline, handle.part === "end" ? "last" : "first").focus();
  if (!event.repeat) keyStep = Symbol();
  const days = KEYS[event.key] * (event.shiftKey && event.key.startsWith("Arrow") ? WEEK : 1);
  change(timeline, handle.movedTo(clamp(handle.value + days, handle.min, handle.max)), keyStep);
});
