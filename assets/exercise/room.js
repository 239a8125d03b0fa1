// The facilitator's two jobs: handing out a link, and taking in the teams' own.

import { copyLink } from "../briefing/copying.js";
import { commands } from "../core/00-lab.js";
import { root } from "../core/root.js";
import { act, upToDate } from "../scenario/scenario.js";

commands["copy-handout"] = (button) => copyLink(location.origin + root() + button.getAttribute("value"));

commands["add-teams"] = async () => {
  const form = /** @type {HTMLFormElement} */ (document.getElementById("room"));
  const pasted = form.links.value;
  // The room has no use for a team's words, and eight teams' would not fit in one request.
  const links = pasted.replace(/(?<=[?&])(reasons|title|note)=[^&\s]*/g, "");
  act({ do: "set", name: "teams", value: `${form.dataset.teams} ${links}` });
  const isTaken = (await upToDate("The teams have not been added yet.")) && !form.querySelector(".refusal");
  if (isTaken && form.links.value === pasted) form.links.value = "";
};
