// The page of a briefing from several pages. Its address is its whole state, and each edit asks
// the server for the page at the new address.

import * as collected from "./briefing/collected.js";
import { copyLink } from "./briefing/copying.js";
import { download } from "./briefing/downloads.js";
import { fetchPage } from "./briefing/fetching.js";
import { layOut } from "./briefing/sheets.js";
import { fillField, wordsFields, wordsFit } from "./briefing/words-fields.js";
import { commands, listen, on, say } from "./core/00-lab.js";
import { presentAddress, pushAddress, replaceAddress } from "./core/address.js";
import { openSaves } from "./saves/saves.js";

const TYPING_MS = 500;
/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
const one = (selector, within = document) => /** @type {HTMLElement} */ (within.querySelector(selector));
const fields = wordsFields();
const desk = one(".desk");
/** @type {(query?: string) => string} */
const tidy = (query) => String(new URLSearchParams(query));
const collectedQuery = () => tidy(collected.address().split("?")[1]);
/** @type {(query: string) => string} */
const addressOf = (query) => `${location.pathname}?${desk.dataset.full ? "full=true&" : ""}${query}`;

function queryInAddress() {
  const values = new URLSearchParams(location.search);
  values.delete("full");
  return String(values);
}

// Edits to a briefing that someone has sent leave the reader's own collection alone.
let isCollected = [collectedQuery(), ""].includes(queryInAddress());
/** The query of what is on screen. */
let shown = desk.dataset.query ?? "";
let work = Promise.resolve();
let typing = 0;

/** @param {() => Promise<void>} task */
function inTurn(task) {
  work = work.then(task).catch((error) => {
    say(`That change was not made. ${error.message}`, { stays: true });
  });
  return work;
}

function fillFields() {
  const values = new URLSearchParams(shown);
  for (const field of fields) if (!field.dataset.edited) fillField(field, values.get(field.name) ?? "");
}

/** @param {HTMLElement} main */
async function present(main) {
  one("#words-are-stale").hidden = !desk.dataset.stale;
  one("#not-collecting").hidden = isCollected;
  one("#how-to-add").hidden = !isCollected;
  const fits = await layOut(main);
  const long = fits.flatMap(({ pages }, index) => (pages > 1 ? [index + 1] : []));
  say(long.map((number) => `Result ${number} takes more than one page.`).join(" "), { stays: true });
  one("[data-command=print]").removeAttribute("disabled");
}

/**
 * @param {string} query
 * @param {(address: string) => void} record
 */
async function load(query, record) {
  say("Updating…", { stays: true });
  const page = await fetchPage(addressOf(query));
  Object.assign(desk.dataset, one(".desk", page).dataset);
  shown = desk.dataset.query ?? "";
  document.title = page.title;
  record(addressOf(shown));
  if (isCollected) collected.replace(`briefing?${shown}`);
  for (const part of ["#faults", "#parts", "#outputs", "main"]) swap(one(part), one(part, page));
  await present(one("main"));
}

/**
 * Keeps the focus on the same control.
 * @param {HTMLElement} old
 * @param {HTMLElement} fresh
 */
function swap(old, fresh) {
  const focused = [...old.querySelectorAll("a, button")].findIndex((each) => each === document.activeElement);
  old.replaceWith(fresh);
  /** @type {HTMLElement | undefined} */ (fresh.querySelectorAll("a, button")[focused])?.focus();
}

/** Words that are too long stay in their box, unsent. */
function sendWords() {
  clearTimeout(typing);
  return inTurn(async () => {
    const values = new URLSearchParams(shown);
    const changed = fields.filter((field) => field.dataset.edited && field.validity.valid);
    if (!changed.length) return;
    const sent = changed.map((field) => field.value);
    for (const field of changed) values.set(field.name, field.value);
    // A new title does not vouch for an old note.
    if (changed.some(({ name }) => name === "note") || !values.get("note")) values.delete("written_for");
    await load(String(values), replaceAddress);
    changed.forEach((field, index) => field.value === sent[index] && delete field.dataset.edited);
  });
}

/** Whether the address holds the words in the boxes. If not, the author has been told why. */
async function isWritten() {
  if (!wordsFit()) return false;
  await sendWords();
  return !fields.some((field) => field.dataset.edited);
}

/**
 * @param {HTMLElement} button
 * @param {number} step How far to move its part, or 0 to remove it.
 */
function move(button, step) {
  const place = [...one("#parts").children].findIndex((item) => item.contains(button));
  const part = new URLSearchParams(shown).getAll("part")[place];
  inTurn(async () => {
    const values = new URLSearchParams(shown);
    const parts = values.getAll("part");
    const from = parts[place] === part ? place : parts.indexOf(part);
    if (from < 0) return;
    parts.splice(from, 1);
    if (step) parts.splice(Math.max(from + step, 0), 0, part);
    values.delete("part");
    for (const each of parts) values.append("part", each);
    await load(String(values), pushAddress);
    const item = step ? one("#parts").children[from + step] : null;
    const again = item && (item.querySelector(`[data-command=${button.dataset.command}]:enabled`) ?? item.querySelector("button:enabled"));
    /** @type {HTMLElement} */ (again ?? one("#parts")).focus();
    if (!step) say("Removed. The browser’s Back button brings it back.", { stays: true });
  });
}

/** @param {string} query */
const open = (query) =>
  inTurn(async () => {
    if (tidy(query) === tidy(shown)) return;
    await load(query, replaceAddress);
    fillFields();
  });

Object.assign(commands, {
  "part-up": (/** @type {HTMLElement} */ button) => move(button, -1),
  "part-down": (/** @type {HTMLElement} */ button) => move(button, 1),
  "part-remove": (/** @type {HTMLElement} */ button) => move(button, 0),
  saves: () => wordsFit() && openSaves({ address: () => presentAddress().search && `briefing${presentAddress().search}`, isUpToDate: isWritten }),
  print: async () => (await isWritten()) && print(),
  vouch: () =>
    inTurn(() => {
      const values = new URLSearchParams(shown);
      values.delete("written_for");
      fields[1].focus();
      return load(String(values), replaceAddress);
    }),
  "copy-link": async () => (await isWritten()) && copyLink(presentAddress().href),
  "collect-here"() {
    const others = new URLSearchParams(collectedQuery()).has("part");
    if (others && !confirm("You are collecting another briefing. Replace it with this one?")) return;
    isCollected = true;
    collected.replace(`briefing?${shown}`);
    replaceAddress(addressOf(shown));
    one("#not-collecting").hidden = true;
    one("#how-to-add").hidden = false;
    one("#parts").focus();
  },
});

listen("input", "[data-words]", (field) => {
  field.dataset.edited = "true";
  clearTimeout(typing);
  typing = setTimeout(sendWords, TYPING_MS);
});

// A link clicked in the instant after typing must hold those words.
listen("click", "#outputs a", async (link, event) => {
  if (!event.isTrusted || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const place = [...one("#outputs").children].indexOf(link);
  if (!(await isWritten())) return;
  const fresh = /** @type {HTMLAnchorElement} */ (one("#outputs").children[place]);
  if (fresh.hasAttribute("download")) await download(fresh.href);
  else fresh.click();
});

addEventListener("popstate", () => open(queryInAddress()));
on("collected", () => {
  if (isCollected) open(collectedQuery());
});

fillFields();
inTurn(() => present(one("main")));
if (isCollected && !queryInAddress()) open(collectedQuery());
