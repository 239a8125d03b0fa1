// Keeps each timeline drawn, and turns pointers, keys and buttons on it into actions. An edit is
// drawn at once from a draft, which is dropped when the server has answered for all of it.

import * as charts from "../charts/charts.js";
import { commands, listen, on, say } from "../core/00-lab.js";
import { pointer } from "../core/modes.js";
import { morph } from "../core/morph.js";
import { act, isBusy, isWaiting } from "../scenario/scenario.js";
import { timelineGesture, timelineHandles } from "./handles.js";
import * as holding from "./holding.js";
import { timelineMarkup } from "./markup.js";
import { timelineScale } from "./scale.js";
import * as stepList from "./steps.js";
import { clamp } from "./steps.js";

// A press that wanders less than this is a click.
const SLACK = 3;
/** @type {Record<string, [number, number]>} The direction of each key, and which stride it takes. */
const KEYS = {
  ArrowRight: [1, 0],
  ArrowUp: [1, 0],
  ArrowLeft: [-1, 0],
  ArrowDown: [-1, 0],
  PageUp: [1, 2],
  PageDown: [-1, 2],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** @type {Partial<TimelineValues>} */
let draft = {};
/** @type {LabAction | null} */
let unsent = null;
/** @type {TimelineHandle["phase"]} */
let chosen;
/** @type {TimelineDrag | null} */
let drag = null;
let keyStep = Symbol();
/** @type {WeakMap<HTMLElement, TimelineView>} */
const views = new WeakMap();

/** @param {Element} element */
const timelineOf = (element) => /** @type {HTMLElement} */ (element.closest(".timeline"));
/** @param {HTMLElement} timeline */
const canvasOf = (timeline) => /** @type {HTMLElement} */ (timeline.querySelector(".timeline-canvas"));

/** @param {HTMLElement} timeline */
function draw(timeline) {
  /** @type {any} */
  const plot = charts.plotBeside(timeline);
  if (!plot.layout) return;
  /** @type {TimelineData} */
  const data = JSON.parse(timeline.dataset.timeline ?? "");
  const values = data.editable ? { ...data.values, ...draft } : data.values;
  /** @type {LaneName[]} */
  const lanes = values.spread.length ? ["phases", "spread"] : ["phases"];
  const view = { data, values, lanes, scale: timelineScale(plot, canvasOf(timeline), data, lanes) };
  views.set(timeline, view);
  holding.watch(canvasOf(timeline));
  const level = chosen && values[chosen.lane][chosen.index]?.[1];
  if (data.editable && level === undefined) chosen = undefined;
  morph(canvasOf(timeline), timelineMarkup(view, timeline.id, data.editable ? chosen : undefined));
  for (const button of timeline.querySelectorAll("button")) {
    if (button.matches("[data-needs-phase]")) button.disabled = !chosen;
  }
}

/** @param {TimelineValues[keyof TimelineValues]} value */
const linkText = (value) => (Array.isArray(value) ? stepList.text(value) : String(value ?? "never"));

/** @type {(timeline: HTMLElement, changes: Partial<TimelineValues>, step?: symbol) => void} */
function change(timeline, changes, step = Symbol()) {
  const values = views.get(timeline)?.values;
  const names = /** @type {(keyof TimelineValues)[]} */ (Object.keys(changes));
  const next = { ...(/** @type {TimelineValues} */ (values)), ...changes };
  if (!values || names.every((name) => linkText(next[name]) === linkText(values[name]))) return;
  if (unsent?.step !== step) send();
  draft = { ...draft, ...changes };
  unsent = { do: "load", value: String(new URLSearchParams(names.map((name) => [name, linkText(next[name])]))), step };
  draw(timeline);
  // While the server is busy, only the latest place of a drag is worth sending.
  if (!drag || !isBusy()) send();
}

function send() {
  const action = unsent;
  unsent = null;
  if (action) act(action);
}

on("drawn", (plot) => {
  const timeline = plot.parentElement?.querySelector(".timeline");
  if (!timeline) return;
  // The figure is replaced before it is next drawn, so note the unit of the axis on screen.
  const { lab } = /** @type {any} */ (plot);
  lab.unit = lab.figure.layout.meta.scale.unit;
  draw(/** @type {HTMLElement} */ (timeline));
});

on("painted", ({ figures }) => {
  const wasDrafted = Object.keys(draft).length > 0;
  if (!drag && !unsent && !isWaiting()) draft = {};
  if (unsent) queueMicrotask(send);
  for (const timeline of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".timeline"))) {
    const { lab, dataset } = /** @type {any} */ (charts.plotBeside(timeline));
    const wasJustDrawn = dataset.chart in figures && !lab.stale;
    if (wasDrafted || !wasJustDrawn) draw(timeline);
  }
});

on("opening", () => {
  [draft, unsent, chosen] = [{}, null, undefined];
});

/** @type {(timeline: HTMLElement, name: string) => void} */
const focusOn = (timeline, name) => document.getElementById(`${timeline.id}-${name}`)?.focus({ preventScroll: true });

/** @type {(element: HTMLElement) => TimelineHandle | undefined} */
function handleOf(element) {
  const view = views.get(timelineOf(element));
  return view && timelineHandles(view).find(({ name }) => name === element.dataset.grip);
}

/** @type {(timeline: HTMLElement, event: MouseEvent) => [number, number]} */
function placeOf(timeline, { clientX, clientY }) {
  const { left, top } = canvasOf(timeline).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/**
 * The trigger line would slide from under the pointer if its axis went on fitting the curves.
 * @param {any} plot
 */
function holdAxis(plot) {
  const { zoom, unit } = plot.lab;
  const { range, type } = plot.layout.yaxis;
  plot.lab.zoom = { ...zoom, y: range.map((/** @type {number} */ end) => (type === "log" ? end + Math.log10(unit) : end * unit)) };
  return () => {
    plot.lab.zoom = zoom;
    charts.redraw(plot);
  };
}

/**
 * The headline and warnings above change size as a drag goes on. The timeline must stay put.
 * @param {HTMLElement} timeline
 */
function holdPlace(timeline) {
  const [lead, body] = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".lead, .body"));
  const { top } = timeline.getBoundingClientRect();
  const watcher = new ResizeObserver(() => {
    const shift = timeline.getBoundingClientRect().top - top;
    // The page may be at its top already, with nowhere to scroll back to.
    if (shift < 0) body.style.paddingTop = `${parseFloat(getComputedStyle(body).paddingTop) - shift}px`;
    else scrollBy(0, shift);
  });
  for (const above of [lead, timeline.parentElement ?? lead]) watcher.observe(above);
  return () => {
    watcher.disconnect();
    body.style.paddingTop = "";
  };
}

/**
 * Handles that are large enough for a finger overlap, so a press on one goes to the nearest.
 * @type {(view: TimelineView, at: [number, number]) => string}
 */
function nearestHandle(view, [x, y]) {
  /** @param {TimelineHandle} handle */
  const distance = (handle) => Math.hypot(handle.x - x, handle.y - y);
  return timelineHandles(view).reduce((one, other) => (distance(other) < distance(one) ? other : one)).name;
}

listen("pointerdown", ".timeline.editable [data-grip]", (element, event) => {
  const timeline = timelineOf(element);
  const [view, from] = [views.get(timeline), placeOf(timeline, event)];
  if (!view || drag || event.button) return;
  const grip = element.matches(".handle") ? nearestHandle(view, from) : (element.dataset.grip ?? "");
  const gesture = timelineGesture(view, grip);
  if (!gesture) return;
  const upright = timelineHandles(view).some((handle) => handle.name === grip && handle.upright);
  const holds = [holdPlace(timeline), ...(grip === "trigger" ? [holdAxis(charts.plotBeside(timeline))] : [])];
  const release = () => holds.forEach((letGo) => letGo());
  drag = { timeline, pointer: event.pointerId, from, upright, gesture, step: Symbol(), before: view.values, moved: false, release };
  pointer.holds = timeline;
  if (upright && event.pointerType !== "mouse") holding.begin(event, () => drag && (timeline.dataset.dragging = ""));
  // Shapes are redrawn under the pointer, so the canvas, which stays, takes its events.
  canvasOf(timeline).setPointerCapture(event.pointerId);
  focusOn(timeline, grip.replace("shielding-body", "shielding-start").replace("-body-", "-level-"));
});

// The browser would move the focus off the handle that the press has just chosen.
listen("mousedown", ".timeline.editable .timeline-canvas", (_, event) => event.preventDefault());

document.addEventListener("pointermove", (event) => {
  if (drag?.pointer !== event.pointerId) return;
  const to = placeOf(drag.timeline, event);
  const [across, down] = [Math.abs(to[0] - drag.from[0]), Math.abs(to[1] - drag.from[1])];
  const mayBeScroll = event.pointerType !== "mouse" && (drag.upright ? !holding.isHeld() : down >= across);
  drag.moved ||= Math.hypot(across, down) >= SLACK && !mayBeScroll;
  if (!drag.moved) return;
  drag.timeline.dataset.dragging = "";
  change(drag.timeline, drag.gesture(drag.from, to), drag.step);
});

/** @param {boolean} kept */
function endDrag(kept) {
  if (!drag) return;
  const { timeline, before, step, release } = drag;
  drag = null;
  delete timeline.dataset.dragging;
  const names = /** @type {(keyof TimelineValues)[]} */ (Object.keys(draft));
  if (!kept) change(timeline, Object.fromEntries(names.map((name) => [name, before[name]])), step);
  send();
  release();
  if (!isBusy()) draft = {};
}

document.addEventListener("pointerup", ({ pointerId, pointerType }) => {
  if (drag?.pointer !== pointerId) return;
  // The finger hides the handle and its value.
  const handle = pointerType !== "mouse" && drag.upright && document.activeElement;
  if (handle && drag.moved) say(`${handle.ariaLabel}: now ${handle.ariaValueText}. Undo reverses it.`);
  else if (handle) say("To move this up or down, hold it for a moment and then drag.");
  endDrag(true);
});
// A finger that turns out to be scrolling the page changes nothing.
document.addEventListener("pointercancel", ({ pointerId }) => drag?.pointer === pointerId && endDrag(false));
document.addEventListener("keydown", ({ key }) => key === "Escape" && endDrag(false));

listen("focusin", ".timeline .handle", (element) => {
  chosen = handleOf(element)?.phase;
  draw(timelineOf(element));
});

listen("keydown", ".timeline .handle", (element, event) => {
  const [timeline, handle] = [timelineOf(element), handleOf(element)];
  if (!handle || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key in KEYS) {
    const [direction, size] = KEYS[event.key];
    const value = handle.value + direction * handle.strides[size || Number(event.shiftKey)];
    if (!event.repeat) keyStep = Symbol();
    change(timeline, handle.movedTo(Number(clamp(value, handle.min, handle.max).toFixed(4))), keyStep);
  } else if (event.key === "Delete" || event.key === "Backspace") {
    change(timeline, handle.removed());
    if (!element.isConnected) focusNearest(timeline);
  } else if (event.key === "Enter") {
    splitChosen(timeline);
  } else return;
  event.preventDefault();
});

/** @param {HTMLElement} timeline */
function focusNearest(timeline) {
  /** @type {HTMLElement | null} */ (timeline.querySelector(".handle"))?.focus({ preventScroll: true });
}

/**
 * Applies an edit that adds steps, and moves the focus to the first that is new.
 * @type {(timeline: HTMLElement, lane: LaneName, edit: (steps: Step[], limits: StepLimits) => Step[]) => void}
 */
function grow(timeline, lane, edit) {
  const view = views.get(timeline);
  if (!view) return;
  const [steps, limits] = [view.values[lane], view.data.lanes[lane]];
  const grown = edit(steps, limits);
  if (grown === steps) return say(`There is no room for that. A list holds up to ${limits.most} dates, a day or more apart.`);
  change(timeline, { [lane]: grown });
  focusOn(timeline, `${lane}-level-${grown.findIndex(([day], place) => day !== steps[place]?.[0])}`);
}

/** @type {(timeline: HTMLElement, day?: number) => void} */
function splitChosen(timeline, day) {
  if (!chosen) return;
  const { lane, index } = chosen;
  grow(timeline, lane, (steps, limits) => stepList.split(steps, limits, index, day));
}

listen("dblclick", ".timeline.editable .timeline-canvas", (canvas, event) => {
  const timeline = timelineOf(canvas);
  const onPhase = document.elementFromPoint(event.clientX, event.clientY)?.matches(".phase");
  if (onPhase) splitChosen(timeline, views.get(timeline)?.scale.dayAt(placeOf(timeline, event)[0]));
});

commands["add-phase"] = (button) => grow(timelineOf(button), /** @type {LaneName} */ (button.dataset.lane), stepList.added);
commands["split-phase"] = (button) => splitChosen(timelineOf(button));
commands["remove-phase"] = (button) => {
  const timeline = timelineOf(button);
  const view = views.get(timeline);
  if (!view || !chosen) return;
  const { lane, index } = chosen;
  change(timeline, { [lane]: stepList.removed(view.values[lane], view.data.lanes[lane], index) });
  focusNearest(timeline);
};
