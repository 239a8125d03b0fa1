// Turns a mouse, a finger or a pen on a timeline into edits.

import * as charts from "../charts/charts.js";
import { listen } from "../core/00-lab.js";
import { pointer } from "../core/modes.js";
import { change, choose, finish, timelineOf, viewOf } from "./drafts.js";
import { gestureFrom, handleAt } from "./handles.js";
import { canvasOf } from "./markup.js";
import { focusOn, splitChosen } from "./spell-tools.js";

// A press that wanders less than this is a click.
const SLACK = 3;
// Scrolling any sooner would put a button under a tap's own click, or under a second click.
const REVEAL_MS = 500;
const [MOUSE_REACH, FINGER_REACH] = [12, 22];

/**
 * @typedef {object} Drag
 * @property {HTMLElement} timeline
 * @property {PointerEvent} press
 * @property {TimelineHandle | undefined} handle
 * @property {(across: number) => TimelineEdit} gesture
 * @property {symbol} step
 * @property {(() => void)[] | null} holds What lets go of all that is held still, once it has moved.
 */
/** @type {Drag | null} */
let drag = null;
let revealing = 0;

/** @type {(timeline: HTMLElement, event: MouseEvent) => [number, number]} */
function placeOf(timeline, { clientX, clientY }) {
  const { left, top } = canvasOf(timeline).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/**
 * A handle would slide from under the pointer if the dates went on fitting the outbreak.
 * @param {Plot} plot
 */
function holdDates(plot) {
  const { zoom } = plot.lab;
  plot.lab.zoom = { ...zoom, x: [...plot.layout.xaxis.range] };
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
  const card = timeline.parentElement ?? timeline;
  const { top } = timeline.getBoundingClientRect();
  let shift = 0;
  const hold = () => {
    card.style.translate = "";
    shift = top - timeline.getBoundingClientRect().top;
    card.style.translate = `0 ${shift}px`;
    frame = requestAnimationFrame(hold);
  };
  let frame = requestAnimationFrame(hold);
  return () => {
    cancelAnimationFrame(frame);
    card.style.translate = "";
    scrollBy(0, -shift);
  };
}

listen("pointerdown", ".timeline.editable .timeline-canvas", (canvas, press) => {
  const timeline = timelineOf(canvas);
  const [view, at] = [viewOf(timeline), placeOf(timeline, press)];
  if (!view || drag || press.button) return;
  const handle = handleAt(view, at, press.pointerType === "mouse" ? MOUSE_REACH : FINGER_REACH);
  const gesture = gestureFrom(view, at, handle);
  if (!gesture) return;
  drag = { timeline, press, handle, gesture, step: Symbol(), holds: null };
  pointer.holds = timeline;
  // Shapes are redrawn under the pointer, so the canvas, which stays, takes its events.
  canvas.setPointerCapture(press.pointerId);
});

document.addEventListener("pointerdown", () => clearTimeout(revealing));

// The browser would give the focus to the handle on top, which may not be the nearest.
listen("mousedown", ".timeline.editable .timeline-canvas", (_, event) => event.preventDefault());

document.addEventListener("pointermove", ({ pointerId, pointerType, clientX, clientY }) => {
  if (drag?.press.pointerId !== pointerId) return;
  const { timeline, press, handle, gesture, step } = drag;
  const across = clientX - press.clientX;
  const mayBeScroll = pointerType !== "mouse" && Math.abs(clientY - press.clientY) >= Math.abs(across);
  if (!drag.holds) {
    if (Math.abs(across) < SLACK || mayBeScroll) return;
    drag.holds = [holdPlace(timeline), holdDates(charts.plotBeside(timeline))];
    timeline.dataset.dragging = "";
    if (handle) focusOn(timeline, handle.name);
  }
  change(timeline, gesture(across), step);
});

/** @param {boolean} kept */
function endDrag(kept) {
  if (!drag) return;
  const { timeline, handle, gesture, step, holds } = drag;
  drag = null;
  delete timeline.dataset.dragging;
  if (holds && !kept) change(timeline, gesture(0), step);
  finish();
  holds?.forEach((letGo) => letGo());
  if (!kept) return;
  if (handle) focusOn(timeline, handle.name);
  choose(timeline, handle?.of);
  if (!holds) revealing = setTimeout(() => timeline.querySelector(".spell-tools")?.scrollIntoView({ block: "nearest" }), REVEAL_MS);
}

document.addEventListener("pointerup", ({ pointerId }) => drag?.press.pointerId === pointerId && endDrag(true));
// A finger that turns out to be scrolling the page changes nothing.
document.addEventListener("pointercancel", ({ pointerId }) => drag?.press.pointerId === pointerId && endDrag(false));
document.addEventListener("keydown", ({ key }) => key === "Escape" && endDrag(false));

listen("dblclick", ".timeline.editable .timeline-canvas", (canvas, event) => {
  const timeline = timelineOf(canvas);
  const [view, at] = [viewOf(timeline), placeOf(timeline, event)];
  if (view && handleAt(view, at, MOUSE_REACH)?.part === "whole") splitChosen(timeline, view.scale.dayAt(at[0]));
});
