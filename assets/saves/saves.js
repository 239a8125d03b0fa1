// The "Saved" dialog: saves, renames, reopens, deletes, exports and imports scenarios and briefings.

import { saveFile } from "../briefing/downloads.js";
import { newElement, on, say } from "../core/00-lab.js";
import { root } from "../core/root.js";
import * as savesFile from "./saves-file.js";
import * as savesStore from "./saves-store.js";

/** @import { KeptSave } from "./saves-store.js" */
/**
 * What the dialog needs from the document that it is in.
 * @typedef {object} Source
 * @property {() => string} address Of what is on screen. Empty if there is nothing to save.
 * @property {() => Promise<boolean>} isUpToDate Waits for that to hold every change, if it can.
 * @property {(path: string) => boolean} [hasWork] Whether opening a save would replace work on a page.
 */

const BRIEFING = "briefing";
/** @type {Source} */
let source;

/** @param {string} name */
const part = (name) => /** @type {HTMLElement} */ (document.getElementById(`saves-${name}`));
const dialog = () => /** @type {HTMLDialogElement} */ (part("dialog"));
const nameBox = () => /** @type {HTMLInputElement} */ (part("name"));
/** @param {string} address */
const pathOf = (address) => address.split("?")[0];
/** @param {number} count */
const savesCounted = (count) => `${count.toLocaleString("en-GB")} ${count === 1 ? "save" : "saves"}`;

/**
 * @param {string} text
 * @param {HTMLElement[]} extras
 */
function tell(text, ...extras) {
  part("said").className = "";
  part("said").replaceChildren(text, " ", ...extras);
}

/**
 * Does something to the saves and shows them again. Whatever fails has changed nothing.
 * @param {string} failure
 * @param {() => unknown} work
 */
async function attempt(failure, work) {
  try {
    await work();
    showList();
  } catch (error) {
    if (!(error instanceof savesFile.SavesError)) throw error;
    tell(`${failure} ${error.message}`);
    part("said").className = "refusal";
  }
}

/**
 * @param {string} text
 * @param {string} label
 * @param {() => unknown} onclick
 */
const linkButton = (text, label, onclick) => newElement("button", { type: "button", className: "link", ariaLabel: label, onclick }, text);

/** @param {KeptSave} save */
function row(save) {
  const path = pathOf(save.address);
  const page = [...document.querySelectorAll("#menu a")].find((link) => link.getAttribute("href") === root() + path);
  const kind = path === BRIEFING ? "Briefing" : (page?.textContent ?? "Scenario");
  const when = new Date(save.saved).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const link = newElement("a", { href: root() + save.address }, newElement("bdi", {}, save.name));
  link.dataset.whole = "";
  link.addEventListener("click", () => {
    if (page && source.hasWork?.(path)) say(`“${save.name}” replaces what was on this page. Undo brings that back.`, { lasts: 6000 });
  });
  return newElement(
    "li",
    { id: `save-${save.id}` },
    newElement("div", {}, link, newElement("p", { className: "footnote" }, `${kind}, saved ${when}`)),
    linkButton("Rename", `Rename ${save.name}`, () => startRenaming(save)),
    linkButton("Delete", `Delete ${save.name}`, () => attempt("Nothing was deleted.", () => remove(save))),
  );
}

function showList() {
  const { saves, unreadable } = savesStore.list();
  const list = part("list");
  const rows = saves.map((save) => {
    // A row that has not changed stays, with the focus or a half-typed name.
    const shown = document.getElementById(`save-${save.id}`);
    return shown?.dataset.name === save.name ? shown : row(save);
  });
  for (const old of [...list.children]) if (!rows.includes(/** @type {HTMLElement} */ (old))) old.remove();
  rows.forEach((each, index) => {
    each.dataset.name = saves[index].name;
    if (list.children[index] !== each) list.insertBefore(each, list.children[index] ?? null);
  });
  part("none").hidden = saves.length > 0;
  part("export").hidden = !saves.length;
  part("unreadable").textContent = unreadable ? `${savesCounted(unreadable)} cannot be read by this release, and will be left as found.` : "";
}

/** @param {KeptSave} save */
function startRenaming(save) {
  const shown = /** @type {HTMLElement} */ (document.getElementById(`save-${save.id}`));
  const box = newElement("input", { value: save.name, maxLength: savesFile.LONGEST_NAME, ariaLabel: `New name for ${save.name}` });
  const finish = () => {
    delete shown.dataset.name;
    showList();
    document.querySelector(`#save-${CSS.escape(save.id)} button`)?.closest("button")?.focus();
  };
  const form = newElement("form", {}, box, newElement("button", {}, "Rename"), linkButton("Cancel", "Cancel renaming", finish));
  form.onsubmit = (event) => {
    event.preventDefault();
    attempt("It was not renamed.", () => {
      tell(`Renamed to “${savesStore.rename(save.id, box.value)}”.`);
      finish();
    });
  };
  shown.replaceChildren(form);
  box.select();
  box.focus();
}

/** @param {KeptSave} save */
function remove(save) {
  savesStore.remove(save.id);
  const undo = linkButton("Put it back", `Put back ${save.name}`, () =>
    attempt(`“${save.name}” was not put back.`, () => {
      savesStore.add([save]);
      tell(`“${save.name}” is back.`);
      part("close").focus();
    }),
  );
  tell(`Deleted “${save.name}”.`, undo);
  undo.focus();
}

async function saveCurrent() {
  if (!(await source.isUpToDate())) {
    throw new savesFile.SavesError("The server has not yet taken your latest change, so the save would leave it out.");
  }
  const address = source.address();
  const name = savesFile.plainName(nameBox().value) || usualName(address);
  const [kept] = savesStore.add([savesFile.saveOf({ name, address, saved: new Date().toISOString() })]);
  tell(kept ? `Saved as “${kept.name}”.` : `“${name}” is saved already.`);
  nameBox().value = "";
}

/** @param {string} address */
function usualName(address) {
  const title = savesFile.plainName(new URLSearchParams(address.replace(/^[^?]*/, "")).get("title") ?? "");
  const preset = /** @type {HTMLSelectElement | null} */ (document.getElementById("preset"));
  const name = title || (pathOf(address) === BRIEFING ? "Briefing" : (preset?.selectedOptions[0]?.text ?? "Scenario"));
  return [...name].slice(0, savesFile.LONGEST_NAME).join("");
}

/** @param {File} file */
async function importFile(file) {
  const saves = await savesFile.read(file);
  const added = savesStore.add(saves).length;
  const known = saves.length - added;
  if (!saves.length) tell("The file holds no saves.");
  else tell(`Imported ${savesCounted(added)}.${known ? ` Passed over ${savesCounted(known)} that you have already.` : ""}`);
  if (saves.some(({ name }) => name.includes("\ufffd"))) part("said").append("The file is not in UTF-8, so some names show \ufffd in place of a letter. You can rename them.");
}

function exportFile() {
  const { saves } = savesStore.list();
  saveFile(savesFile.write(saves), `lockdown-lab-saves-${new Date().toISOString().slice(0, 10)}.json`);
  tell(`Exported ${savesCounted(saves.length)}.`);
}

/** @param {Source} from */
export function openSaves(from) {
  source = from;
  if (!dialog()) document.body.append(newDialog());
  part("form").hidden = !source.address();
  nameBox().placeholder = usualName(source.address());
  tell("");
  dialog().showModal();
  if (!part("form").hidden) nameBox().focus();
  return attempt("Saves cannot be shown.", () => {});
}

function newDialog() {
  const name = newElement("input", { id: "saves-name", maxLength: savesFile.LONGEST_NAME, autocomplete: "off" });
  const form = newElement("form", { id: "saves-form" }, newElement("label", {}, "Save as", name), newElement("button", { className: "primary" }, "Save"));
  form.onsubmit = (event) => {
    event.preventDefault();
    attempt("Nothing was saved.", saveCurrent);
  };
  const file = newElement("input", { id: "saves-file", type: "file", accept: ".json,application/json", hidden: true });
  file.onchange = async () => {
    const [chosen] = file.files ?? [];
    if (chosen) await attempt("Nothing was imported.", () => importFile(chosen));
    file.value = "";
  };
  /** @type {HTMLDialogElement} */
  const made = newElement(
    "dialog",
    { id: "saves-dialog" },
    newElement(
      "div",
      { className: "dialog-head" },
      newElement("h2", { id: "saves-title" }, "Saved scenarios and briefings"),
      newElement("button", { id: "saves-close", type: "button", onclick: () => made.close() }, "Close"),
    ),
    form,
    newElement("p", { id: "saves-said", role: "status" }),
    newElement("p", { id: "saves-none", className: "intro", hidden: true }, "Nothing is saved in this browser yet."),
    newElement("ul", { id: "saves-list" }),
    newElement("p", { id: "saves-unreadable", className: "refusal" }),
    newElement("p", { className: "footnote" }, "Saves stay in this browser, and go if you clear its site data. Export them to keep a copy or to move them to another."),
    newElement(
      "div",
      { className: "buttons" },
      newElement("button", { id: "saves-export", type: "button", hidden: true, onclick: () => attempt("Nothing was exported.", exportFile) }, "Export all"),
      newElement("button", { type: "button", onclick: () => file.click() }, "Import a file"),
      file,
    ),
  );
  made.setAttribute("aria-labelledby", "saves-title");
  return made;
}

on("opening", () => dialog()?.close());
addEventListener("storage", () => dialog()?.open && attempt("Saves cannot be shown.", () => {}));
