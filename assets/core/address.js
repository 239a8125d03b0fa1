// Writes the browser's address. Safari refuses more than 100 writes in 10 seconds, or 30 in older
// versions, so a few may come together and the rest are spaced out. One that is refused waits.

import { pointer } from "./modes.js";

const GAP_MS = 500;
const MOST_TOGETHER = 6;

/** @type {{ address: string, isNewEntry: boolean }[]} */
const waiting = [];
/** When the writes so far would have ended, had they all been spaced out. */
let spacedUntil = 0;
let timer = 0;

function writeWaiting() {
  clearTimeout(timer);
  while (waiting.length) {
    const [{ address, isNewEntry }, now] = [waiting[0], performance.now()];
    // A drag leaves the allowance whole for its last write. Back must work at once, so it never waits.
    const delay = spacedUntil - now - (pointer.holds ? 0 : (MOST_TOGETHER - 1) * GAP_MS);
    if (delay > 0 && !waiting.some((each) => each.isNewEntry)) return void (timer = setTimeout(writeWaiting, delay));
    try {
      history[isNewEntry ? "pushState" : "replaceState"](null, "", address);
    } catch {
      return void (timer = setTimeout(writeWaiting, GAP_MS));
    }
    spacedUntil = Math.max(spacedUntil, now) + GAP_MS;
    waiting.shift();
  }
}

/** @param {string} address */
export function replaceAddress(address) {
  const last = waiting.at(-1);
  if (last) last.address = address;
  else if (new URL(address, location.href).href !== location.href) waiting.push({ address, isNewEntry: false });
  writeWaiting();
}

/** @param {string} address */
export function pushAddress(address) {
  waiting.push({ address, isNewEntry: true });
  writeWaiting();
}

/** What the address bar holds, or soon will. */
export const presentAddress = () => new URL(waiting.at(-1)?.address ?? location.href, location.href);
export const isAddressBehind = () => waiting.length > 0;

// On the window, so that whatever was being dragged has been let go.
addEventListener("pointerup", writeWaiting);
addEventListener("popstate", () => waiting.splice(0));
