// While a reader's own file is on screen, exports are of its fit, and never of the paper's.

import { queryWithSearches } from "../searches/findings.js";

/** The page's query, with whatever else an export should hold. */
export const exportQuery = () => {
  const answer = document.getElementById("upload-answer");
  if (!answer || !document.getElementById("upload-form")) return queryWithSearches();
  if (answer.dataset.found && !answer.matches(".stale, .applied")) return answer.dataset.found;
  const query = new URLSearchParams(queryWithSearches());
  // With no fit in the link, this tab would export the paper's fit, which the form is hiding.
  if (query.has("fit")) return queryWithSearches();
  query.delete("tab");
  return String(query);
};
