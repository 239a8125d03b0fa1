// The form for fitting a reader's own file. The file stays here and is posted again for each
// step, with the reader's answers so far, so the server has nothing to keep.

import * as charts from "../charts/charts.js";
import { commands, listen, on, say } from "../core/00-lab.js";
import { morph } from "../core/morph.js";
import { act, settled, state } from "../scenario/scenario.js";

// The answers that stop making sense when another changes.
const DEPENDENTS = {
  sheet: ["year", "date_column", "date_order", "week_numbers", "area", "counted", "column", "decimal_mark", "rows", "repeats", "counts", "week_date", "absent_days", "last_days"],
  date_column: ["date_order"],
  area: ["rows", "last_days"],
  counted: ["column", "counts", "decimal_mark", "last_days"],
  column: ["counted", "counts", "decimal_mark", "last_days"],
};
const VIEW_NAMES = ["tab", "figure", "pin", "baseline", "title", "note", "show", "written_for", "with", "searched_from"];
const STALE = "The settings have changed since this answer. Press the button above to update it.";
const IN_USE = "The whole page now uses your file, and so do its link and its downloads.";
const OVER_THE_FIT = `<p class="stale-note" role="status"></p>
  <button type="button" class="primary" id="upload-results" data-do="view" name="tab" value="results">See the results</button>`;

const answers = new Map();
const placeNames = new Set();
let section = null;
let file = null;
let shown = null;
let edits = 0;
let lastStep = "preview";
let wanted = null;

const part = (name) => section.querySelector(`#upload-${name}`);
const dialog = () => (section?.isConnected ? section.closest("dialog") : null);
const placeBoxes = () => part("reading").querySelectorAll("#upload-settings input");

function forget(isStale) {
  for (const [key, { name }] of answers) if (isStale(name)) answers.delete(key);
}

function clear(name) {
  answers.clear();
  delete part("answer").dataset.proposed;
  file = shown = null;
  part("reading").replaceChildren();
  part("answer").replaceChildren();
  part("name").dataset.prompt ??= part("name").textContent;
  part("name").textContent = name ?? part("name").dataset.prompt;
  part("name").classList.toggle("chosen", Boolean(name));
  part("remove").hidden = !name;
  trouble("");
}

async function take(blob, name) {
  clear(name);
  if (dialog() && !dialog().open) dialog().showModal();
  if (dialog()) showPaste(false);
  const most = section.dataset.mostMegabytes;
  if (blob.size > most * 2 ** 20) {
    return trouble(`The file is over the limit of ${most} MB. Keep only the area and columns that you need.`, false);
  }
  try {
    // A copy, since the browser refuses to send a file again once it has changed on disk.
    file = new Blob([await blob.arrayBuffer()]);
  } catch {
    return trouble("The browser could not open that file.", false);
  }
  ask("preview");
}

function trouble(message, canRetry) {
  part("trouble").hidden = !message;
  part("trouble").querySelector("p").textContent = message;
  part("trouble").querySelector("button").hidden = !canRetry;
}

// One request at a time, and only the answer to the latest is painted.
async function ask(step) {
  wanted = lastStep = step;
  if ("working" in section.dataset) return;
  section.dataset.working = "";
  trouble("");
  part("said").textContent = "Working…";
  while (wanted && file) {
    await settled();
    const sent = file;
    const query = new URLSearchParams({ step: wanted, scenario: dialog() ? settingsIn(state.query) : state.query });
    // What the boxes show is what is fitted, even if the sliders have moved since.
    for (const { name, value } of wanted === "fit" ? placeBoxes() : []) answers.set(name, { name, value });
    for (const { name, value } of answers.values()) query.append(name, value);
    wanted = null;
    const editsSent = edits;
    const reply = await post(query, sent);
    if (wanted || sent !== file) continue;
    if (reply.error) trouble(`${reply.error} Your scenario is unchanged.`, reply.canRetry);
    else paint({ ...reply, edits: editsSent });
  }
  delete section.dataset.working;
}

async function post(query, body) {
  try {
    const response = await fetch(`${section.dataset.route}?${query}`, { method: "POST", body });
    return { canRetry: response.status !== 413, ...(await response.json()) };
  } catch {
    return { error: "The server could not be reached, or would not take the file.", canRetry: true };
  }
}

function paint(reply) {
  shown = reply;
  morph(part("reading"), reply.form);
  for (const select of part("reading").querySelectorAll("select")) {
    select.value = select.querySelector("[selected]").value;
  }
  for (const { name } of placeBoxes()) placeNames.add(name);
  for (const box of placeBoxes()) if (!answers.has(box.name)) box.value = box.defaultValue;
  morph(part("answer"), reply.finding && OVER_THE_FIT + reply.finding);
  // Pictures and exports of a fit are credited to it, even before the page uses it.
  for (const key of ["found", "proposed", "source", "caveat"]) part("answer").dataset[key] = reply[key] ?? "";
  part("said").textContent = (!reply.finding && part("reading").querySelector(".refusal")?.textContent) || reply.said;
  if (!section.isConnected) return;
  charts.show(structuredClone(reply.figures));
  markStale();
  if (reply.loads !== undefined) return use(reply);
  const fault = part("reading").querySelector("[aria-invalid]");
  if (reply.finding) {
    part("answer").focus({ preventScroll: true });
    part("answer").scrollIntoView({ block: "start" });
  } else if (fault && (lastStep === "fit" || !part("form").contains(document.activeElement))) {
    fault.focus();
  } else if (dialog() && !part("form").contains(document.activeElement)) {
    part("fit")?.focus();
  }
}

// A form in a dialog has no answer of its own to show, since the whole page is its answer.
function use({ loads, said }) {
  act({ do: "load", value: loads });
  dialog().close();
  say(said);
}

function settingsIn(query) {
  const settings = new URLSearchParams(query);
  for (const name of VIEW_NAMES) settings.delete(name);
  return String(settings);
}

function markStale() {
  if (!shown?.finding) return;
  const now = settingsIn(state.query);
  const edited = edits !== shown.edits;
  const inUse = !edited && now === settingsIn(shown.proposed);
  const stale = !inUse && (edited || now !== settingsIn(shown.asked));
  const answer = part("answer");
  const justApplied = inUse && document.activeElement.matches("#upload-answer .finding-head > *");
  answer.classList.toggle("stale", stale);
  answer.classList.toggle("applied", inUse);
  answer.firstChild.textContent = stale ? STALE : inUse ? IN_USE : "";
  if (justApplied) part("results").focus();
}

// Leaving the tab takes the form off the page, so the same one is put back on return.
on("painted", () => {
  const fresh = document.getElementById("upload");
  if (!fresh) return;
  if (fresh.dataset.route !== section?.dataset.route) {
    section = fresh;
    placeNames.clear();
    clear();
  }
  if (fresh !== section) {
    fresh.replaceWith(section);
    if (shown) charts.show(structuredClone(shown.figures));
  }
  markStale();
});

commands["open-upload"] = () => {
  dialog().showModal();
  if (file) ask("preview");
  else showPaste(true);
};
commands["choose-file"] = () => part("file").click();
commands["remove-file"] = () => {
  clear();
  section.querySelector("button").focus();
};
commands["retry-upload"] = () => ask(lastStep);
commands["read-cells"] = () => take(new Blob([part("cells").value]), "Pasted cells");
commands["show-paste"] = () => showPaste(part("paste").hidden);

function showPaste(isShown) {
  part("paste").hidden = !isShown;
  section.querySelector("[data-command=show-paste]").ariaExpanded = isShown;
  part("cells").focus();
}

// With a dialog to open, cells or a file pasted anywhere but in another box are for it.
document.addEventListener("paste", (event) => {
  const inBox = event.target.closest?.("input:not([type=range], [type=checkbox]), textarea");
  const inOtherDialog = document.querySelector("dialog[open]:not(#upload-dialog)");
  if (!dialog() || inOtherDialog || (inBox && (inBox !== part("cells") || inBox.value))) return;
  const [text, [pasted]] = [event.clipboardData.getData("text/plain"), event.clipboardData.files];
  if (!text.trim() && !pasted) return;
  event.preventDefault();
  // A spreadsheet copies a picture of its cells as well as their text.
  if (text.trim()) take(new Blob([(part("cells").value = text)]), "Pasted cells");
  else take(pasted, pasted.name);
});

listen("change", "#upload-file", async (input) => {
  const [chosen] = input.files;
  if (chosen) await take(chosen, chosen.name);
  input.value = "";
});

listen("input", "#upload-form [name]", ({ name, value, dataset }) => {
  const isOfPlace = (answer) => placeNames.has(answer) && ["sheet", "area"].includes(name);
  forget((answer) => DEPENDENTS[name]?.includes(answer) || isOfPlace(answer));
  answers.set(name + (dataset.label ?? ""), { name, value });
  edits += 1;
  markStale();
});
listen("change", "#upload-form [name]", ({ name }) => placeNames.has(name) || ask("preview"));
listen("submit", "#upload-form", (form, event) => {
  event.preventDefault();
  ask(part("fit") ? "fit" : "preview");
});

// While the form is on screen, a file dropped anywhere is for it, and not for the browser to open.
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!section?.isConnected || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    section.classList.toggle("dropping", type === "dragover");
    const { files } = event.dataTransfer;
    if (type !== "drop" || !files.length) return;
    if (dialog() && !dialog().open) dialog().showModal();
    if (files.length > 1) trouble("Drop one file at a time.", false);
    else take(files[0], files[0].name);
  });
}
