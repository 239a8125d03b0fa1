// Turns what the reader does to any `data-do` control into an action, and keeps each control
// showing the value that the model used.

import { commands, listen, on } from "../core/00-lab.js";
import { pointer } from "../core/modes.js";
import { act as sendAction, isBusy, isWaiting } from "../scenario/scenario.js";

let dragStep = null;
let typingIn = null;
let keyStep = null;
let presetStep = Symbol();

const act = (control, value, step) =>
  sendAction({ do: control.dataset.do, name: control.getAttribute("name") ?? "", value, step });
const fill = (slider) => slider.style.setProperty("--filled", slider.value / slider.max);

listen("pointerdown", "[data-do=slide]", (slider) => {
  pointer.holds = slider;
  dragStep = Symbol();
});

for (const type of ["pointerup", "pointercancel"]) {
  document.addEventListener(type, () => {
    if (!pointer.holds) return;
    pointer.holds = null;
    // The thumb may have been let go at a value that was refused.
    if (!isBusy()) showModelValues();
  });
}

listen("input", "[data-do=slide]", (slider) => {
  fill(slider);
  act(slider, slider.value, pointer.holds ? dragStep : (keyStep ?? undefined));
});

// A held key is one step, as a drag is.
listen("keydown", "[data-do=slide]", (slider, { repeat }) => repeat || (keyStep = Symbol()));
for (const type of ["keyup", "focusout"]) listen(type, "[data-do=slide]", () => (keyStep = null));

listen("input", "[data-do=type]", (box) => (typingIn = box));
listen("focusin", "[data-do=type]", (box) => box.select());
listen("focusout", "[data-do=type]", commit);
listen("keydown", "[data-do=type]", (box, event) => {
  if (event.key === "Enter") commit(box);
  // The browser's own undo would bring back old text and leave the model as it is.
  const undoes = (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key);
  if (event.key !== "Escape" && !undoes) return;
  if (undoes && typingIn === box && box.value !== box.defaultValue) event.preventDefault();
  typingIn = null;
  box.value = box.defaultValue;
});

function commit(box) {
  if (typingIn !== box) return;
  typingIn = null;
  act(box, box.value.slice(0, 200));
}

// Arrow keys choose each preset that they pass, so one Undo goes back past them all.
listen("change", "select[data-do]", (select) => act(select, select.value, select.id === "preset" ? presetStep : undefined));
for (const type of ["focusin", "pointerdown"]) listen(type, "#preset", () => (presetStep = Symbol()));
listen("change", "[type=checkbox][data-do]", (box) => act(box, String(box.checked)));
listen("click", "button[data-do]", (button) => {
  // A reset button vanishes once used, so the focus moves to its control first.
  if (button.dataset.do === "reset") button.closest(".control").querySelector("[type=range], select, [type=checkbox]").focus();
  act(button, button.value);
});

commands["reset-all"] = (button) => {
  const { preset, origin } = button.dataset;
  sendAction(origin ? { do: "adopt", value: origin } : { do: "preset", name: "all", value: preset });
};

// The markup holds the model's values. Controls follow it once no newer edit is on its way.
on("painted", showModelValues);

function showModelValues() {
  const behind = isWaiting();
  for (const control of document.querySelectorAll("input[data-do], select[data-do]")) {
    const inHand = control === pointer.holds || (behind && control === document.activeElement);
    if (control.type === "range") {
      if (!inHand && control.value !== control.defaultValue) control.value = control.defaultValue;
      if (inHand || control === document.activeElement) fill(control);
    } else if (inHand || control === typingIn) {
      continue;
    } else if (control.type === "checkbox") {
      control.checked = control.defaultChecked;
    } else if (control.type === "text") {
      if (control.value !== control.defaultValue) control.value = control.defaultValue;
    } else {
      const chosen = Math.max(0, [...control.options].findIndex((option) => option.defaultSelected));
      if (control.selectedIndex !== chosen) control.selectedIndex = chosen;
    }
  }
}

listen("keydown", "[role=tab]", (tab, event) => {
  const tabs = [...tab.parentElement.querySelectorAll("[role=tab]")];
  const here = tabs.indexOf(tab);
  const target = { ArrowRight: here + 1, ArrowLeft: here - 1, Home: 0, End: -1 }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  const next = tabs.at(target % tabs.length);
  next.focus();
  next.click();
});
