// A move leaves unbuilt the cards that are out of sight. Each is blanked, keeping its size, until
// it is fetched: when one comes into view, or else when the reader rests, so that a screen reader
// and a search of the page meet the whole of it. Printing fetches them at once.

import { show } from "../charts/charts.js";
import { on, say } from "../core/00-lab.js";
import { morph } from "../core/morph.js";
import { post, postAndWait } from "./dash-requests.js";
import { isBusy, state } from "./scenario.js";

const REST_MS = 2000;

/** @type {Set<Element>} */
const watched = new Set();
/** @type {WeakSet<Element>} */
const outOfSight = new WeakSet();
/** The scenario last painted, which `state` runs ahead of while a page is being opened. */
let shown = { path: "", query: "" };
let isProvisional = false;
let lastSent = 0;
let fetching = /** @type {Promise<void> | null} */ (null);
let timer = 0;

const cards = () => [...document.querySelectorAll("#blocks .card")];
/** @param {Element} card */
const isOutdated = (card) => card.matches(".outdated");

const sight = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) outOfSight[isIntersecting ? "delete" : "add"](target);
  fetchIfSeen();
});

function watchCards() {
  for (const card of watched) {
    if (card.isConnected) continue;
    watched.delete(card);
    sight.unobserve(card);
  }
  for (const card of cards()) {
    watched.add(card);
    sight.observe(card);
  }
}

function fetchIfSeen() {
  if (cards().some((card) => isOutdated(card) && !outOfSight.has(card))) void fetchOutdated();
}

function fetchAfterRest() {
  clearTimeout(timer);
  if (cards().some(isOutdated)) timer = setTimeout(fetchOutdated, REST_MS);
}

/** Brings every card up to date, unless a move is under way. */
export function fetchOutdated() {
  fetchAfterRest();
  if (!isBusy() && !isProvisional && cards().some(isOutdated)) fetching ??= fetchCards();
  return fetching;
}

function requestForCards() {
  const unseen = cards().flatMap((card) => (isOutdated(card) ? [] : card.id));
  return { id: lastSent, ...shown, unseen, only_blocks: true };
}

// A request of its own, since a whole repaint would clear a refusal that the reader has yet to read.
async function fetchCards() {
  const id = lastSent;
  const reply = await post(requestForCards()).catch(({ status }) =>
    status === 500 ? { stopped: "The server could not work out the rest of this page." } : {},
  );
  fetching = null;
  if (id !== lastSent) return fetchIfSeen();
  if (reply.stopped) {
    clearTimeout(timer);
    say(reply.stopped, { lasts: 9000 });
  }
  paintCards(reply);
}

/** @param {{ parts?: { blocks: string }, figures: Record<string, string> }} reply */
function paintCards(reply) {
  if (!reply.parts) return;
  morph(/** @type {Element} */ (document.getElementById("blocks")), reply.parts.blocks);
  show(reply.figures);
}

/** @param {Element} card */
function outdate(card) {
  card.classList.add("outdated");
  card.querySelector(".still")?.remove();
  const plot = /** @type {Plot | null} */ (card.querySelector("[data-chart]"));
  if (plot?.lab) plot.lab.missedAMove = true;
}

addEventListener("beforeprint", () => {
  if (!cards().some(isOutdated)) return;
  paintCards(postAndWait(requestForCards()));
  // The charts heard this event before they had their new figures.
  if (!cards().some(isOutdated)) dispatchEvent(new Event("beforeprint"));
});

on("sending", ({ id, taken, request }) => {
  lastSent = id;
  if (state.path !== shown.path || !(taken.length || isProvisional)) return;
  // The first card is the main chart, which the timeline and the first paint both rely on.
  const unseen = cards().filter((card, place) => place && outOfSight.has(card) && !card.matches(":focus-within"));
  unseen.forEach(outdate);
  Object.assign(request, { unseen: unseen.map((card) => card.id) });
  fetchAfterRest();
});

on("painted", ({ response }) => {
  shown = { ...state };
  isProvisional = Boolean(/** @type {{ provisional?: string }} */ (response).provisional);
  watchCards();
  fetchIfSeen();
  fetchAfterRest();
});
