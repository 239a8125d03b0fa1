// Keeps the scenario on screen, as a save or as a copied link.

import { copyLink } from "../briefing/copying.js";
import { commands } from "../core/00-lab.js";
import { lastQuery } from "../scenario/history.js";
import { scenarioLink } from "../scenario/router.js";
import { state, upToDate } from "../scenario/scenario.js";
import { openSaves } from "./saves.js";

commands.saves = () =>
  openSaves({
    address: () => state.query && `${state.path}?${state.query}`,
    isUpToDate: () => upToDate("Nothing was saved."),
    hasWork: (path) => Boolean(lastQuery(path)),
  });

commands["copy-link"] = async () => {
  if (await upToDate("The link was not copied, because it does not hold your latest change yet.")) await copyLink(scenarioLink());
};
