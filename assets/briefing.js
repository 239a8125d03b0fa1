// The print view of one page's result.

import { layOut, verdict } from "./briefing/sheets.js";
import { commands, say } from "./core/00-lab.js";

(async () => {
  const button = document.querySelector("[data-command=print]");

  commands.print = () => print();
  try {
    const fits = await layOut(document.querySelector("main"));
    if (fits[0].pages > 1) say(verdict(fits), { stays: true });
    button.disabled = false;
  } catch (error) {
    say("The charts could not be drawn. Reload to try again.", { stays: true });
    throw error;
  }
})();
