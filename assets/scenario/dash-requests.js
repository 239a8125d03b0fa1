// All that the page knows of how Dash talks to the server. callbacks/private_parts.py has the rest.

import { emit } from "../core/00-lab.js";
import { root } from "../core/root.js";

const CALLBACK = "_dash-update-component";
const plainFetch = window.fetch.bind(window);

/** @type {Record<string, (value: any) => unknown>} What Dash's clientside callbacks call. */
export const calledByDash = {};
window.dash_clientside = Object.assign(window.dash_clientside ?? {}, { lab: calledByDash });

/** @param {object} request */
const envelope = (request) =>
  JSON.stringify({
    output: "response.data",
    outputs: { id: "response", property: "data" },
    inputs: [{ id: "request", property: "data", value: request }],
    changedPropIds: ["request.data"],
  });

/**
 * Calls the callback in callbacks/updates.py. Dash's renderer would delay both request and reply.
 * A refusal rejects with the reply's `status`.
 * @param {object} request
 */
export const post = async (request) => {
  const reply = await fetch(root() + CALLBACK, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: envelope(request),
  });
  if (reply.status !== 200) throw Object.assign(new Error("The server gave no answer."), { status: reply.status });
  return (await reply.json()).response.response.data;
};

/**
 * As `post`, but holds up the page, since the browser's Print waits for no promise.
 * @param {object} request
 */
export function postAndWait(request) {
  const call = new XMLHttpRequest();
  call.open("POST", root() + CALLBACK, false);
  call.setRequestHeader("Content-Type", "application/json");
  try {
    call.send(envelope(request));
    return JSON.parse(call.responseText).response.response.data;
  } catch {
    return {};
  }
}

// Dash tells no callback when a job's request fails.
window.fetch = (address, options) => {
  const request = plainFetch(address, options);
  if (String(address).includes(CALLBACK) && String(options?.body).includes('"output":"job-result.data"')) {
    const lost = () => emit("job-lost");
    // A restarted server does not know a job, and answers 204.
    request.then(({ status }) => status === 200 || lost(), lost);
  }
  return request;
};
