// Runs in the document's head. Whatever the reader does before the page is live waits here, and is
// then done again in order, for the other scripts to hear.

/** @type {Record<string, string>} What each kind of event is held for. */
const HELD_FOR = {
  click: "button, [data-export]",
  input: "input, textarea",
  change: "input, select",
  keydown: "input, [role=tab]",
  focusout: "input",
};
const NEEDS_PLOTLY = ".chart-tools, .player, .timeline";
/** @type {{ control: HTMLInputElement, event: Event, value: string, checked: boolean }[]} */
const held = [];
/** @type {WeakSet<Event>} */
const repeats = new WeakSet();
let isPainted = false;
/** @type {LabEvents["loaded"]} Handed over by page.js, which arrives later. */
let requests;

/** @param {Element} element */
const isLive = (element) => isPainted && ("Plotly" in window || !element.closest(NEEDS_PLOTLY));

/** @param {Event} event */
function hold(event) {
  const { target } = event;
  if (!(target instanceof Element) || isLive(target) || repeats.has(event)) return;
  const control = /** @type {HTMLInputElement | null} */ (target.closest(HELD_FOR[event.type]));
  if (control) held.push({ control, event, value: control.value, checked: control.checked });
  if (control && event.type !== "keydown" && event.type !== "focusout") document.body.classList.add("working");
  // A link is left to the browser.
  if (control || target.closest("a")) event.stopPropagation();
}

async function repeatHeld() {
  while (held.some(({ control }) => isLive(control))) {
    const [{ control, event, value, checked }] = held.splice(held.findIndex((each) => isLive(each.control)), 1);
    // An export must hold the changes made before it.
    if (control.matches("[data-export]")) await requests.settled();
    if (control.matches("input:not([type=file]), select, textarea")) Object.assign(control, { value, checked });
    const repeat = new /** @type {typeof Event} */ (event.constructor)(event.type, event);
    repeats.add(repeat);
    control.dispatchEvent(repeat);
  }
  if (!requests.isBusy()) document.body.classList.remove("working");
}

// Not on the window, where touch-sliders.js must first drop the input of a finger that is scrolling.
for (const type of Object.keys(HELD_FOR)) document.addEventListener(type, hold, true);
document.addEventListener("lab:loaded", (event) => {
  requests = /** @type {CustomEvent} */ (event).detail;
  document.body.classList.remove("awaiting-scripts");
});
document.addEventListener(
  "lab:painted",
  () => {
    isPainted = true;
    // After the other listeners, which set every control to the model's value.
    queueMicrotask(repeatHeld);
  },
  { once: true },
);
document.addEventListener("lab:plotly", repeatHeld);
