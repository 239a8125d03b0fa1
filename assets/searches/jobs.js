// Starts, follows and cancels a tool's background job.

import { commands, emit, listen, on } from "../core/00-lab.js";
import { startDash } from "../scenario/dash-loader.js";
import { calledByDash } from "../scenario/dash-requests.js";
import { state, upToDate } from "../scenario/scenario.js";

const LOST = "The search was interrupted. Your settings are unchanged, so try again.";
let running = null;
let lastId = 0;
let cancellations = 0;

const section = (tool) => document.getElementById(`tool-${tool}`);

function showState(tool, message) {
  const job = document.getElementById(`job-${tool}`);
  if (!job) return;
  const active = running?.tool === tool;
  const [start, cancel] = job.querySelectorAll("button");
  const hadFocus = job.contains(document.activeElement);
  start.hidden = active;
  cancel.hidden = job.querySelector("progress").hidden = !active;
  job.querySelector("progress").removeAttribute("value");
  job.querySelector(".job-progress").textContent = "";
  job.querySelector(".job-message").textContent = message;
  if (hadFocus) (active ? cancel : start).focus();
}

function stop(message) {
  const { tool } = running;
  running = null;
  showState(tool, message);
}

function abandon(message) {
  if (!running) return;
  tellServerToStop();
  stop(message);
}

const tellDash = (store, data) => startDash().then(() => dash_clientside.set_props(store, { data }));
const tellServerToStop = () => tellDash("job-cancel", ++cancellations);
const cancel = () => abandon("Cancelled.");

// Each button takes the other's place, so a double-click or a held key would press both.
listen("keydown", ".job button", (button, event) => event.repeat && event.key === "Enter" && event.preventDefault());
commands["cancel-job"] = (button, { detail }) => detail > 1 || cancel();
on("opening", cancel);
on("job-lost", () => abandon(LOST));

commands["start-job"] = async (button, { detail }) => {
  const { tool } = button.closest("[data-tool]").dataset;
  if (detail > 1 || !(await upToDate("The search was not started.")) || running?.tool === tool) return;
  start(tool, state.query);
};

export const isRunning = () => running !== null;

export const start = (tool, query) => {
  // Dash ends a job itself when another is asked for.
  if (running) stop("Cancelled.");
  running = { tool, id: ++lastId };
  showState(tool, "Working…");
  tellDash("job-request", { ...running, path: state.path, query });
};

calledByDash.jobProgress = (progress) => {
  // A job cancelled before the server had named it is still going.
  if (progress && !running) tellServerToStop();
  if (!progress || progress.id !== running?.id) return;
  const job = document.getElementById(`job-${running.tool}`);
  job.querySelector("progress").value = progress.share;
  job.querySelector(".job-progress").textContent = progress.message;
};

calledByDash.jobResult = (result) => {
  // A refusal or a loss has no id. Dash passes on only the latest job's result.
  if (!result || !running || (result.id ?? running.id) !== running.id) return;
  const { tool } = running;
  stop(result.error ?? "Done.");
  if (!result.error) emit("job-done", { tool, result });
};

on("painted", () => running && !section(running.tool) && cancel());
