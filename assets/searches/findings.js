// Keeps what each search found, and says how it stands to the settings on screen.
// layouts/frame/findings.py judges exports in the same way.

import * as charts from "../charts/charts.js";
import { emit, on } from "../core/00-lab.js";
import * as memory from "../core/memory.js";
import { morph } from "../core/morph.js";
import { settled, state } from "../scenario/scenario.js";
import { tell } from "./jobs.js";
import * as wayBack from "./way-back.js";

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
const results = () => memory.get(shelfName(), {});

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
    movedOnNote.textContent = answer.dataset.movedOn ?? "";
    movedOnNote.hidden = stale || applied || areSet(result.choices);
    const message = section(tool)?.querySelector(".job-message");
    if (message?.hasAttribute("data-applied") && !applied) tell(tool, "");
  }
}

/**
 * @param {string} tool
 * @param {SearchResult} result
 */
async function take(tool, result) {
  const { path } = state;
  memory.set(shelfName(), { ...results(), [tool]: result });
  showResults();
  emit("found");
  reveal(tool);
  await settled();
  // Whatever the reader has changed since pressing the button is theirs to keep.
  const untouched = path === state.path && !isStale(tool, result) && areSet(result.choices);
  if (result.appliesItself && untouched && !areSet(result.proposes)) {
    wayBack.apply(tool, result.proposes);
    await settled();
    if (!isApplied(result)) return;
    tell(tool, "Done. The sliders now show this policy.");
    section(tool)?.querySelector(".job-message")?.setAttribute("data-applied", "");
  }
}

// A reader who is watching the button would otherwise see only "Done."
/** @param {string} tool */
function reveal(tool) {
  const top = document.getElementById(`job-${tool}`)?.getBoundingClientRect().top ?? 0;
  if (top > innerHeight - ROOM_FOR_ANSWER && top < innerHeight) section(tool)?.scrollIntoView();
}

on("job-done", ({ tool, result }) => take(tool, result));

/** @param {string} tool */
const isChosen = (tool) => new URLSearchParams(state.query).get("show")?.split(",").includes(tool);

// A search on another tab is named only while its policy is in use, so that exports can say so,
// or if the author has chosen it for the briefing.
export const queryWithSearches = () =>
  Object.entries(results())
    .filter(([tool, result]) => !isStale(tool, result) && (section(tool) || isApplied(result) || isChosen(tool)))
    .reduce((query, [tool, { searchedFrom }]) => `${query}&with=${tool}&searched_from=${encodeURIComponent(searchedFrom)}`, state.query);

on("painted", ({ response }) => {
  basis = response.basis ?? { inputs: {}, settings: "" };
  showResults();
});
