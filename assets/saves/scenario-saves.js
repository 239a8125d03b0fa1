// What a page with a scenario offers to the "Saved" dialog.

import * as collected from "../briefing/collected.js";
import { commands } from "../core/00-lab.js";
import { lastQuery } from "../scenario/history.js";
import { state, upToDate } from "../scenario/scenario.js";
import { openSaves } from "./saves.js";

commands.saves = () =>
  openSaves({
    addresses: () => ({ scenario: state.query && `${state.path}?${state.query}`, briefing: collected.address() }),
    isUpToDate: () => upToDate("Nothing was saved."),
    hasWork: (path) => Boolean(lastQuery(path)),
  });
