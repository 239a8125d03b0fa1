// Runs a file of scenarios. The server answers in lines as it goes, and stops if we hang up.

import { download, saveFile } from "../briefing/downloads.js";
import { commands, listen } from "../core/00-lab.js";
import { morph } from "../core/morph.js";
import { root } from "../core/root.js";
import { settled, state } from "../scenario/scenario.js";

/** @typedef {Record<string, { name: string, base64: string }>} Files */
/** @typedef {{ done?: number, of?: number, html?: string, files?: Files }} Step */

/** @type {Blob | null} */
let file = null;
/** @type {Files} */
let results = {};
/** @type {AbortController | null} */
let running = null;
/** @type {Map<string, string>} */
const answers = new Map();
let ranFrom = "";

/** @param {string} name */
const part = (name) => /** @type {HTMLElement} */ (document.getElementById(`batch-${name}`));
const dialog = () => /** @type {HTMLDialogElement | null} */ (document.getElementById("batch-dialog"));
/** @param {string} route */
const addressOf = (route) => `${root()}api/${state.path}/${route}?${state.query}`;

/** @param {File} chosen */
async function take(chosen) {
  answers.clear();
  part("name").textContent = chosen.name;
  try {
    // A copy, since the browser refuses to send a file again once it has changed on disk.
    file = new Blob([await chosen.arrayBuffer()]);
  } catch {
    return stop("The browser could not open that file.");
  }
  return run();
}

/** @param {string} message */
function stop(message) {
  running?.abort();
  running = null;
  part("progress").hidden = true;
  part("said").textContent = message;
}

/** @param {Response} response */
async function* stepsIn(response) {
  const reader = /** @type {ReadableStream} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) yield /** @type {Step} */ (JSON.parse(line));
  }
}

async function run() {
  stop("Reading the file…");
  const mine = (running = new AbortController());
  const bar = /** @type {HTMLProgressElement} */ (part("progress").querySelector("progress"));
  bar.removeAttribute("value");
  part("progress").hidden = false;
  part("answer").replaceChildren();
  let ending = "The server stopped before it had finished.";
  try {
    await settled();
    ranFrom = addressOf("");
    const address = `${addressOf("batch-progress")}&${new URLSearchParams([...answers])}`;
    const response = await fetch(address, { method: "POST", body: file, signal: mine.signal });
    if (!response.ok) ending = (await response.json()).error;
    for await (const step of response.ok ? stepsIn(response) : []) {
      if (step.of) {
        bar.value = (step.done ?? 0) / step.of;
        part("said").textContent = `Running ${step.of.toLocaleString("en-GB")} rows…`;
      } else {
        show(step);
        ending = "";
      }
    }
  } catch {
    ending = "The server could not be reached, or would not take the file.";
  }
  if (running === mine) stop(ending);
}

/** @param {Step} step */
function show({ html, files }) {
  results = files ?? {};
  morph(part("answer"), html ?? "");
  /** @type {HTMLElement | null} */ (part("answer").querySelector("[aria-invalid], .finding"))?.focus();
}

commands.batch = () => {
  // Results rest on the settings that they were run from.
  if (ranFrom && ranFrom !== addressOf("")) {
    part("answer").replaceChildren();
    stop("The page’s settings have changed since the last run. Choose the file again.");
  }
  dialog()?.showModal();
};
commands["choose-batch"] = () => part("file").click();
commands["batch-template"] = () => download(addressOf("batch-template.csv"));
commands["retry-batch"] = run;
commands["cancel-batch"] = () => stop("Cancelled.");
commands["save-batch"] = (button) => {
  const { name, base64 } = results[button.getAttribute("value") ?? ""];
  saveFile(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]), name);
};

listen("change", "#batch-file", async (/** @type {HTMLInputElement} */ input) => {
  const chosen = input.files?.[0];
  if (chosen) await take(chosen);
  input.value = "";
});
listen("change", "#batch-answer select", (/** @type {HTMLSelectElement} */ { name, value }) => {
  answers.set(name, value);
  return run();
});
listen("close", "#batch-dialog", () => running && stop("Cancelled."), true);

// While the dialog is open, a file dropped anywhere is for it, and for no form behind it.
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  const onDrag = (/** @type {DragEvent} */ event) => {
    if (!dialog()?.open || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    dialog()?.classList.toggle("dropping", type === "dragover");
    const [dropped] = event.dataTransfer.files;
    if (type === "drop" && dropped) take(dropped);
  };
  document.addEventListener(type, onDrag, true);
}
