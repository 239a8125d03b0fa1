// Keeps searches in the page's link, so that a saved or linked briefing reopens with what they
// found. The server drops one from the link once it is stale.

import { on, say } from "../core/00-lab.js";
import { act, state } from "../scenario/scenario.js";
import { linkedSearches, queryWithSearches, results } from "./findings.js";
import { isRunning, start } from "./jobs.js";

/** @type {Set<string>} Those run since their tab was opened, so that Cancel or a failure is final. */
const tried = new Set();

/** @param {URLSearchParams} values */
function write(values) {
  const searches = [...values].filter(([name]) => name === "with" || name === "searched_from");
  act({ do: "write", name: "searches", value: String(new URLSearchParams(searches)), step: null });
}

/** Adds the searches on screen to the link. It is no step for Undo. */
export function linkSearches() {
  const query = queryWithSearches();
  if (query === state.query) return;
  const longest = Number(document.querySelector("[data-longest-query]")?.getAttribute("data-longest-query"));
  if (query.length <= longest) write(new URLSearchParams(query));
  else say("The link has no room for this search, so it is left out. Remove a pin to keep it.", { stays: true });
}

function showLinked() {
  for (const [tool, searchedFrom] of linkedSearches()) {
    if (!document.getElementById(`job-${tool}`)) tried.delete(tool);
    else if (results()[tool]?.searchedFrom !== searchedFrom && !tried.has(tool) && !isRunning()) {
      tried.add(tool);
      start(tool, searchedFrom);
    }
  }
}

on("opening", () => tried.clear());
on("painted", showLinked);

// A newer search takes the place of the one in the link.
on("job-done", ({ tool, result }) => {
  const searches = linkedSearches();
  if (!searches.has(tool) || searches.get(tool) === result.searchedFrom) return showLinked();
  searches.set(tool, result.searchedFrom);
  write(new URLSearchParams([...searches].flatMap(([name, from]) => [["with", name], ["searched_from", from]])));
});
