// Points each export at what is on screen.

import { listen, on } from "../core/00-lab.js";
import { root } from "../core/root.js";
import { upToDate } from "../scenario/scenario.js";
import { exportQuery } from "../uploads/upload-exports.js";
import { download } from "./downloads.js";

const BEHIND = "Nothing was exported, because the server has not yet taken your latest change.";

/** @param {HTMLAnchorElement} link */
const addressOf = (link) => root() + link.dataset.export + exportQuery();

function addressExports() {
  for (const link of document.querySelectorAll("a[data-export]")) {
    if (link instanceof HTMLAnchorElement) link.href = addressOf(link);
  }
}

on("painted", () => queueMicrotask(addressExports));
on("found", addressExports);

// An export clicked in the instant after a change must hold that change.
listen("click", "a[data-export]", async (/** @type {HTMLAnchorElement} */ link, event) => {
  const isFile = link.dataset.export?.startsWith("api/");
  if (!event.isTrusted && !isFile) return;
  event.preventDefault();
  if (!(await upToDate(BEHIND))) return;
  addressExports();
  if (isFile) await download(link.href);
  else link.click();
});
