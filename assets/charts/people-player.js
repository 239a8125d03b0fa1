// Plays the map of one run's people, a day at a time.

import { commands, listen } from "../core/00-lab.js";
import * as charts from "./charts.js";

const FRAME_MS = 90;

/** @type {(plot: Plot, day: number) => void} */
function showDay(plot, day) {
  plot.lab.day = day;
  charts.redraw(plot);
}

listen("input", "[data-day]", (/** @type {HTMLInputElement} */ slider) => showDay(charts.plotBeside(slider), slider.valueAsNumber));

commands.play = (button) => {
  const plot = charts.plotBeside(button);
  const slider = /** @type {HTMLInputElement} */ (button.parentElement?.querySelector("[data-day]"));
  const pause = () => {
    plot.lab.player = clearInterval(plot.lab.player);
    button.textContent = "Play";
  };
  if (plot.lab.player) return pause();
  if (plot.lab.day === undefined || slider.value === slider.max) showDay(plot, 0);
  button.textContent = "Pause";
  plot.lab.player = setInterval(() => {
    if (!plot.isConnected || plot.lab.day >= Number(slider.max)) pause();
    else showDay(plot, plot.lab.day + 1);
  }, FRAME_MS);
};
