// While a reader's own file is on screen, exports are of what was made of it.

import { queryWithSearches } from "../searches/findings.js";

/** The page's query, with whatever else an export should hold. */
export const exportQuery = () => {
  const answer = document.getElementById("upload-answer");
  if (!answer || answer.closest("dialog") || !document.getElementById("upload-form")) return queryWithSearches();
  const { proposed } = answer.dataset;
  if (proposed && !answer.matches(".stale, .applied")) return proposed;
  const query = new URLSearchParams(queryWithSearches());
  // With no file behind the link, this tab would export the tools that the form is hiding.
  if (query.has(document.getElementById("upload")?.dataset.setting ?? "")) return queryWithSearches();
  query.delete("tab");
  return String(query);
};
