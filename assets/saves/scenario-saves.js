// Keeps the scenario on screen, as a save or as a copied link.

import { copyLink } from "../briefing/copying.js";
import { commands } from "../core/00-lab.js";
import { lastQuery } from "../scenario/history.js";
import { scenarioLink } from "../scenario/router.js";
import { state, upToDate } from "../scenario/scenario.js";
import { linkSearches } from "../searches/linked-searches.js";
import { openSaves } from "./saves.js";

/** @param {string} refusal */
async function holdsEverything(refusal) {
  if (!(await upToDate(refusal))) return false;
  linkSearches();
  return upToDate(refusal);
}

commands.saves = () =>
  openSaves({
    address: () => state.query && `${state.path}?${state.query}`,
    isUpToDate: () => holdsEverything("Nothing was saved."),
    hasWork: (path) => Boolean(lastQuery(path)),
  });

commands["copy-link"] = async () => {
  if (await holdsEverything("The link was not copied, because it does not hold your latest change yet.")) await copyLink(scenarioLink());
};
