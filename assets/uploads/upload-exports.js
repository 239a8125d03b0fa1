// While a reader's own file is on screen, exports are of what was made of it.

import { state } from "../scenario/scenario.js";
import { queryWithSearches } from "../searches/findings.js";

/**
 * A proposal's link was written at the upload, so it lacks whatever its author has done since.
 * @param {string} proposed
 */
function withLatestWords(proposed) {
  const [then, now] = [proposed, state.query].map((query) => new URLSearchParams(query));
  // Unmarked words count as written for the figures beside them, which are the proposal's.
  if (["note", "written_for"].some((name) => then.get(name) !== now.get(name)) || !now.has("note")) then.delete("written_for");
  for (const name of ["title", "note", "show"]) {
    const text = now.get(name);
    if (text === null) then.delete(name);
    else then.set(name, text);
  }
  return String(then);
}

/** The page's query, with whatever else an export should hold. */
export const exportQuery = () => {
  const answer = document.getElementById("upload-answer");
  if (!answer || answer.closest("dialog") || !document.getElementById("upload-form")) return queryWithSearches();
  const { proposed } = answer.dataset;
  if (proposed && !answer.matches(".stale, .applied")) return withLatestWords(proposed);
  const query = new URLSearchParams(queryWithSearches());
  // With no file behind the link, this tab would export the tools that the form is hiding.
  if (query.has(document.getElementById("upload")?.dataset.setting ?? "")) return queryWithSearches();
  query.delete("tab");
  return String(query);
};
