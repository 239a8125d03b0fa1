// What this browser tab remembers about each page, through reloads and Back. Storage can be
// switched off or full, and things are then remembered only until the next reload.

import { root } from "./root.js";

/** @type {Map<string, unknown>} */
const held = new Map();

/** @param {string} name */
const keyOf = (name) => `lockdown-lab:${root()}${name}`;

/** @param {string} name */
function stored(name) {
  try {
    return JSON.parse(sessionStorage.getItem(keyOf(name)) ?? "null");
  } catch {
    return null;
  }
}

/** @type {<Value>(name: string, usual: Value) => Value} */
export function get(name, usual) {
  if (!held.has(name)) held.set(name, stored(name));
  return /** @type {typeof usual} */ (held.get(name) ?? usual);
}

/** @type {(name: string, value: unknown) => void} */
export function set(name, value) {
  held.set(name, value);
  try {
    // Removed first, so that a full store never answers with an older value.
    sessionStorage.removeItem(keyOf(name));
    sessionStorage.setItem(keyOf(name), JSON.stringify(value));
  } catch {
    // It is still held above.
  }
}
