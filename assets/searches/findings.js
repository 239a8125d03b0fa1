// Keeps what each search found, and says how it stands to the settings on screen.
// layouts/frame/findings.py judges exports in the same way.

import * as charts from "../charts/charts.js";
import { emit, listen, on } from "../core/00-lab.js";
import * as memory from "../core/memory.js";
import { morph } from "../core/morph.js";
import { state } from "../scenario/scenario.js";
import { closeCases } from "./cases.js";
import "./jobs.js";

const ROOM_FOR_ANSWER = 300;

/** @type {SearchBasis} */
let basis = { inputs: {}, settings: "" };
/** @type {WeakMap<Element, SearchResult>} */
const shown = new WeakMap();

/** @param {string} tool */
const section = (tool) => document.getElementById(`tool-${tool}`);
const version = () => document.querySelector(".workbench")?.getAttribute("data-version") ?? "";
const shelfName = () => `${state.path}/findings/${version()}`;
/** @returns {Record<string, SearchResult>} */
export const results = () => memory.get(shelfName(), {});

/** @param {string} query */
function areSet(query) {
  const settings = new URLSearchParams(basis.settings);
  return [...new URLSearchParams(query)].every(([name, text]) => settings.get(name) === text);
}

/** @param {SearchResult} result */
const isApplied = (result) => result.proposes !== "" && areSet(result.proposes);
/** @type {(tool: string, result: SearchResult) => boolean} */
const isStale = (tool, result) => basis.inputs[tool] !== result.inputs;

function showResults() {
  for (const [tool, result] of Object.entries(results())) {
    const answer = document.getElementById(`answer-${tool}`);
    if (!answer) continue;
    if (shown.get(answer) !== result) {
      shown.set(answer, result);
      morph(answer, `<p class="stale-note" role="status"></p><p class="intro moved-on" hidden></p>${result.html}`);
      charts.show(structuredClone(result.figures));
    }
    const [stale, applied] = [isStale(tool, result), isApplied(result)];
    const [staleNote, movedOnNote] = /** @type {HTMLElement[]} */ ([...answer.children]);
    answer.classList.toggle("stale", stale);
    answer.classList.toggle("applied", applied);
    staleNote.textContent = stale ? (answer.dataset.stale ?? "") : "";
    movedOnNote.textContent = answer.dataset[applied ? "applied" : "movedOn"] ?? "";
    movedOnNote.hidden = stale || areSet(result.choices);
    if (stale) closeCases(answer);
  }
}

// A reader who is watching the button would otherwise see only "Done."
/** @param {string} tool */
function reveal(tool) {
  const top = document.getElementById(`job-${tool}`)?.getBoundingClientRect().top ?? 0;
  if (top > innerHeight - ROOM_FOR_ANSWER && top < innerHeight) section(tool)?.scrollIntoView();
}

on("job-done", ({ tool, result }) => {
  memory.set(shelfName(), { ...results(), [tool]: result });
  showResults();
  emit("found");
  reveal(tool);
});

// Using a proposal removes its button, which would drop the focus.
listen("click", ".finding-head button", (button) => button.parentElement?.querySelector("p")?.focus({ preventScroll: true }));

/** @param {string} tool */
const isChosen = (tool) => new URLSearchParams(state.query).get("show")?.split(",").includes(tool);

/** Where each search that the link names started from, by its tool. */
export function linkedSearches() {
  const values = new URLSearchParams(state.query);
  const starts = values.getAll("searched_from");
  return new Map(values.getAll("with").map((tool, index) => [tool, starts[index]]));
}

// A search on another tab is named only while its policy is in use, so that exports can say so,
// or if the author has chosen it for the briefing.
export const queryWithSearches = () =>
  Object.entries(results())
    .filter(([tool]) => !linkedSearches().has(tool))
    .filter(([tool, result]) => !isStale(tool, result) && (section(tool) || isApplied(result) || isChosen(tool)))
    .reduce((query, [tool, { searchedFrom }]) => `${query}&with=${tool}&searched_from=${encodeURIComponent(searchedFrom)}`, state.query);

on("painted", ({ response }) => {
  basis = response.basis ?? { inputs: {}, settings: "" };
  showResults();
});
