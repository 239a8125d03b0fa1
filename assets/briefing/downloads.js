// Fetches files in the background. Following a link to one would stop a search in Firefox, and
// would replace the page if the server refused.

import { newElement, say } from "../core/00-lab.js";

const KEEP_FILE_MS = 60_000;
const NOTICE_MS = 9000;
/** @type {Set<string>} */
const fetching = new Set();

/** @type {(content: Blob, name: string) => void} */
export const saveFile = (content, name) => {
  const href = URL.createObjectURL(content);
  newElement("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
};

/** @param {Response} response */
async function reasonFor(response) {
  const { error } = await response.json().catch(() => ({}));
  return typeof error === "string" ? error : `The server answered with status ${response.status}.`;
}

function showProgress() {
  const status = document.getElementById("status");
  say("Preparing your download…", { stays: true });
  status?.append(newElement("progress", { ariaLabel: "Preparing your download" }));
}

/** @param {string} address */
export async function download(address) {
  if (fetching.has(address)) return;
  fetching.add(address);
  showProgress();
  let failure = "";
  try {
    const response = await fetch(address);
    const name = /filename="?([^";]+)/.exec(response.headers.get("Content-Disposition") ?? "")?.[1];
    if (response.ok && name) saveFile(await response.blob(), name);
    else failure = await reasonFor(response);
  } catch {
    failure = "The server could not be reached.";
  }
  fetching.delete(address);
  if (failure) say(`The download failed. ${failure}`, { lasts: NOTICE_MS });
  else if (!fetching.size) say("Downloaded");
}
