// Pins and the presenting view.

import { commands, emit, listen, on, say } from "../core/00-lab.js";
import * as memory from "../core/memory.js";
import { isPresenting } from "../core/modes.js";
import { act, refresh, settled } from "./scenario.js";

const button = (command) => document.querySelector(`[data-command=${command}]`);

on("loaded", () => {
  document.body.classList.toggle("presenting", memory.get("presenting", false));
});

on("painted", () => {
  if (button("present")) button("present").ariaPressed = String(isPresenting());
});

commands.present = () => {
  document.body.classList.toggle("presenting");
  memory.set("presenting", isPresenting());
  emit("presenting");
  refresh();
};

// The tallest answer so far is kept, so that the charts hold still as warnings come and go.
let measured = null;
let tallest = 0;
const answerSize = new ResizeObserver(([{ target }]) => {
  tallest = Math.max(tallest, target.offsetHeight);
  document.body.style.setProperty("--answer-height", `${tallest}px`);
});

function measureAnswer() {
  answerSize.disconnect();
  tallest = 0;
  measured = isPresenting() ? document.querySelector(".lead") : null;
  if (measured) answerSize.observe(measured);
}

on("presenting", measureAnswer);
on("painted", () => isPresenting() && !measured?.isConnected && measureAnswer());
addEventListener("resize", measureAnswer);

commands.pin = async () => {
  await settled();
  const { full } = document.getElementById("pins")?.dataset ?? {};
  if (full) return say(full, { lasts: 6000 });
  const dialog = document.getElementById("pin-dialog");
  dialog.querySelector("form").reset();
  dialog.showModal();
};

listen("submit", "#pin-dialog form", (form, event) => {
  if (event.submitter.value === "pin") act({ do: "pin", value: form.querySelector("input").value });
});
