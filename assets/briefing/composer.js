// The panel in which an author writes a briefing. Each edit is an action on the link, and the
// preview is the print view's own sheet, in a shadow tree that keeps the two styles apart.

import { commands, listen, newElement, on, say } from "../core/00-lab.js";
import { root } from "../core/root.js";
import { act, isBusy, isWaiting, settled, state } from "../scenario/scenario.js";
import { linkSearches } from "../searches/linked-searches.js";
import { exportQuery } from "../uploads/upload-exports.js";
import { fetchPage } from "./fetching.js";
import { layOut, verdict } from "./sheets.js";
import { fillField, wordsFields, wordsFit } from "./words-fields.js";

const TYPING_MS = 400;
const [SHEET_WIDTH, SHEET_HEIGHT, LEAST_SHRINK] = [794, 1130, 0.66];
/** @type {Map<HTMLInputElement, number>} Fields whose words have not been sent yet. */
const typing = new Map();
/** Everything done while the panel is open is undone together. */
let step = Symbol();
let previewed = "";
let isPreviewing = false;

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const dialog = () => /** @type {HTMLDialogElement | null} */ (document.getElementById("composer"));
/** @type {(selector: string, within?: ParentNode) => HTMLInputElement[]} */
const inputs = (selector, within = byId("composer")) => /** @type {HTMLInputElement[]} */ ([...within.querySelectorAll(selector)]);
const address = () => `${root()}${state.path}/briefing/preview?${exportQuery()}`;
/** @type {(name: string, value?: string) => void} */
const write = (name, value = "") => act({ do: "write", name, value, step });

/** @type {(text: string, isTrouble: boolean) => void} */
function report(text, isTrouble) {
  if (byId("fit").textContent !== text) byId("fit").textContent = text;
  byId("fit").classList.toggle("troubled", isTrouble);
}

/** Words that are too long stay in their box, unsent. */
function sendWords() {
  for (const [field, timer] of typing) {
    clearTimeout(timer);
    if (!field.validity.valid) continue;
    write(field.name, field.value);
    typing.delete(field);
  }
}

/** @param {HTMLInputElement[]} fields */
function fill(fields) {
  const values = new URLSearchParams(state.query);
  for (const field of fields) if (!typing.has(field)) fillField(field, values.get(field.name) ?? "");
}

const room = new ResizeObserver(([{ contentRect }]) => {
  const whole = Math.max(contentRect.height / SHEET_HEIGHT, LEAST_SHRINK);
  byId("preview")?.style.setProperty("--shrink", String(Math.min(1, whole, (contentRect.width - 16) / SHEET_WIDTH)));
});

// The page's own messages are behind the panel.
const messages = new MutationObserver(() => document.getElementById("composer-status")?.replaceChildren(byId("status").textContent ?? ""));

async function styledTree() {
  const host = byId("preview");
  if (host.shadowRoot) return host.shadowRoot;
  const tree = host.attachShadow({ mode: "open" });
  const links = ["base", "authoring", "briefing"].map((name) => newElement("link", { rel: "stylesheet", href: `${root()}assets/styles/${name}.css` }));
  tree.append(...links);
  await Promise.all(links.map((link) => new Promise((done) => (link.onload = link.onerror = done))));
  return tree;
}

/**
 * The boxes are replaced only if the list differs, so that the focus stays where it is.
 * @param {HTMLElement} choices
 */
function showChoices(choices) {
  const ticked = inputs(":checked", choices).map((box) => box.value);
  if (byId("ticks").textContent !== choices.textContent) byId("ticks").replaceChildren(choices);
  for (const box of inputs("[name=show]")) box.checked = ticked.includes(box.value);
  byId("words-are-stale").hidden = !choices.dataset.stale;
}

/** @param {string} from */
async function showPreview(from) {
  const [page, tree] = await Promise.all([fetchPage(from), styledTree()]);
  if (from !== address() || isBusy() || !dialog()?.open) return void (previewed = "");
  showChoices(/** @type {HTMLElement} */ (page.getElementById("choices")));
  const main = /** @type {HTMLElement} */ (page.querySelector("main"));
  // It is laid out unseen, and then takes the last one's place.
  const sheets = newElement("div", {}, ...main.children);
  Object.assign(sheets.style, { position: "absolute", top: "0", visibility: "hidden" });
  for (const link of sheets.querySelectorAll("a")) link.removeAttribute("href");
  tree.append(sheets);
  const fits = await layOut(sheets);
  for (const old of [...tree.children]) if (old.matches("div") && old !== sheets) old.remove();
  sheets.style.visibility = "";
  report(verdict(fits), fits[0].pages > 1);
}

async function refreshPreview() {
  if (isPreviewing) return;
  isPreviewing = true;
  byId("preview").ariaBusy = "true";
  try {
    while (dialog()?.open && !isBusy() && previewed !== address()) await showPreview((previewed = address()));
  } catch (error) {
    previewed = "";
    if (dialog()?.open) report(`The preview is out of date. ${/** @type {Error} */ (error).message}`, true);
  } finally {
    isPreviewing = false;
    document.getElementById("preview")?.setAttribute("aria-busy", "false");
  }
}

commands.compose = async (button) => {
  button.closest("details")?.removeAttribute("open");
  await settled();
  [step, previewed] = [Symbol(), ""];
  fill(wordsFields());
  report("Laying out the page…", false);
  dialog()?.showModal();
  wordsFields()[0].focus();
  messages.observe(byId("status"), { childList: true });
  room.disconnect();
  room.observe(/** @type {HTMLElement} */ (byId("preview").parentElement));
  refreshPreview();
};
commands["close-composer"] = () => wordsFit() && dialog()?.close();
commands["usual-blocks"] = () => write("usual");
commands.vouch = () => {
  write("written_for");
  inputs("textarea")[0].focus();
};

listen("input", "#composer [data-words]", (/** @type {HTMLInputElement} */ field) => {
  clearTimeout(typing.get(field));
  typing.set(field, setTimeout(sendWords, TYPING_MS));
});
listen("change", "#composer [data-words]", sendWords);
listen("cancel", "#composer", (_, event) => wordsFit() || event.preventDefault(), true);
// An export would otherwise hold the last words that did fit.
listen(
  "click",
  "#composer a[data-export]",
  (_, event) => {
    if (wordsFit()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  },
  true,
);
listen("submit", "#composer form", (_, event) => event.preventDefault());
listen(
  "close",
  "#composer",
  () => {
    sendWords();
    messages.disconnect();
    byId("composer-status").replaceChildren();
    // A browser closes any dialog at the second press of Escape.
    if (wordsFields().some((field) => typing.has(field))) say("Your latest words are too long, so they are not in the briefing. Shorten them in “Write the briefing”.", { stays: true });
    if (document.activeElement === document.body) inputs(".toolbar summary.primary", document)[0]?.focus();
  },
  true,
);

listen("change", "#composer [name=show]", (/** @type {HTMLInputElement} */ changed) => {
  const { finding } = changed.dataset;
  // A finding's parts go nowhere without its headline and warnings.
  for (const box of inputs("[name=show]")) {
    if (changed.checked && box.value === finding) box.checked = true;
    if (!changed.checked && box.dataset.finding === changed.value) box.checked = false;
  }
  write("show", inputs("[name=show]:checked").map((box) => box.value).join(","));
});

on("painted", ({ taken }) => {
  if (!dialog()?.open) return;
  const refusal = document.getElementById("page-refusal")?.textContent;
  if (refusal) {
    previewed = address();
    return report(refusal, true);
  }
  if (!isWaiting()) fill(wordsFields().filter((field) => field !== document.activeElement));
  if (taken.some((each) => each.step === step)) linkSearches();
  refreshPreview();
});
