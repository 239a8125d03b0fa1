// A grip on a dated chart, which drags a date and moves that date's slider. It serves pointers
// only: the slider itself serves the keyboard and screen readers.

import { listen, newElement, on } from "../core/00-lab.js";
import { pointer } from "../core/modes.js";
import { act } from "../scenario/scenario.js";

const DAY_MS = 86400000;
// A finger that is scrolling the page wanders sideways by less than this.
const TOUCH_SLOP = 10;

/** @typedef {{ parameter: string, at: string, earliest: string, latest: string }} Handle */

/** @type {{ step: symbol, from: number, offset: number, position: number, axis: ReturnType<typeof axisOf> } | null} */
let drag = null;

/** @param {string} text A date, or a date and time, as Plotly writes it. */
const time = (text) => Date.parse(text.length > 10 ? `${text.replace(" ", "T")}Z` : text);

/**
 * @param {Plot} plot
 * @returns {Handle | undefined}
 */
const handleOf = (plot) => plot.lab.figure.layout.meta.handle;

/** @param {Plot} plot */
function axisOf({ layout: { xaxis, margin, width } }) {
  const [first, last] = xaxis.range.map(time);
  const scale = (width - margin.l - margin.r) / (last - first);
  return {
    /** @param {number} when */
    holds: (when) => first <= when && when <= last,
    /** @param {number} when */
    pixel: (when) => margin.l + (when - first) * scale,
    /** @param {number} pixel */
    when: (pixel) => first + (pixel - margin.l) / scale,
  };
}

/**
 * @param {Element} grip
 * @returns {Plot}
 */
const plotOf = (grip) => /** @type {Plot} */ (grip.closest("[data-chart]"));

on("drawn", (plot) => {
  const handle = handleOf(plot);
  let grip = /** @type {HTMLElement | null} */ (plot.querySelector(".grip"));
  if (!handle) return void grip?.remove();
  grip ??= plot.appendChild(newElement("div", { className: "grip", title: "Drag to move this date" }));
  const axis = axisOf(plot);
  if (drag) {
    if (pointer.holds === grip && drag.position >= 0) grip.style.left = `${axis.pixel(time(handle.earliest) + drag.position * DAY_MS)}px`;
    return;
  }
  grip.hidden = !axis.holds(time(handle.at));
  grip.style.left = `${axis.pixel(time(handle.at))}px`;
  const { height, margin } = plot.layout;
  Object.assign(grip.style, { top: `${margin.t}px`, height: `${height - margin.t - margin.b}px` });
});

listen("pointerdown", ".grip", (grip, event) => {
  event.preventDefault();
  grip.setPointerCapture(event.pointerId);
  // The pointer is read against the axis that it started on, since the date may move the axis.
  const axis = axisOf(plotOf(grip));
  drag = { step: Symbol(), from: event.clientX, offset: event.clientX - parseFloat(grip.style.left), position: NaN, axis };
  pointer.holds = grip;
});

listen("pointermove", ".grip", (grip, event) => {
  const handle = handleOf(plotOf(grip));
  if (!drag || !handle) return;
  const isStarting = Number.isNaN(drag.position);
  if (isStarting && event.pointerType !== "mouse" && Math.abs(event.clientX - drag.from) < TOUCH_SLOP) return;
  const axis = axisOf(plotOf(grip));
  const earliest = time(handle.earliest);
  const when = Math.min(time(handle.latest), Math.max(earliest, drag.axis.when(event.clientX - drag.offset)));
  const position = Math.round((when - earliest) / DAY_MS);
  if (position === drag.position) return;
  drag.position = position;
  grip.style.left = `${axis.pixel(earliest + position * DAY_MS)}px`;
  act({ do: "slide", name: handle.parameter, value: String(position), step: drag.step });
});

document.addEventListener("lostpointercapture", () => (drag = null));
