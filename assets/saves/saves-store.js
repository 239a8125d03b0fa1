// Saves in the browser's own storage. Each has a key of its own and none is ever written over by
// another, so two tabs cannot lose each other's work. What fails here throws a SavesError, whose
// message is for the reader, and changes nothing.

import { root } from "../core/root.js";
import { FORMAT, LONGEST_NAME, SavesError, plainName, saveOf } from "./saves-file.js";

/** @import { Save } from "./saves-file.js" */
/** @typedef {Save & { id: string }} KeptSave */

const BLOCKED = "This browser does not let Lockdown Lab keep anything. Allow site data for it, or keep the link instead.";
const FULL = "This browser’s storage is full. Export your saves, delete some, and try again.";

const prefix = () => `lockdown-lab:${root()}saved/`;
const newId = () => [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join("-");

/**
 * @template Result
 * @param {(storage: Storage) => Result} work
 */
function using(work) {
  try {
    return work(localStorage);
  } catch (error) {
    if (error instanceof SavesError) throw error;
    throw new SavesError(error instanceof DOMException && error.name === "QuotaExceededError" ? FULL : BLOCKED);
  }
}

/** @param {string | null} text */
function readable(text) {
  try {
    const entry = JSON.parse(text ?? "");
    return entry.format === FORMAT ? saveOf(entry) : null;
  } catch {
    return null;
  }
}

/**
 * Newest first.
 * @type {() => { saves: KeptSave[], unreadable: number }}
 */
export const list = () =>
  using((storage) => {
    const ids = Object.keys(storage)
      .filter((key) => key.startsWith(prefix()))
      .map((key) => key.slice(prefix().length));
    const entries = ids.map((id) => ({ id, save: readable(storage.getItem(prefix() + id)) }));
    const saves = entries.flatMap(({ id, save }) => (save ? [{ id, ...save }] : []));
    saves.sort((one, other) => other.saved.localeCompare(one.saved) || one.name.localeCompare(other.name));
    return { saves, unreadable: entries.length - saves.length };
  });

/** @type {(id: string, save: Save) => void} */
const put = (id, { name, address, saved }) =>
  using((storage) => storage.setItem(prefix() + id, JSON.stringify({ format: FORMAT, name, address, saved })));

/** @type {(id: string) => void} */
export const remove = (id) => using((storage) => storage.removeItem(prefix() + id));

/**
 * A name's first, second, third… form.
 * @type {(name: string, copy: number) => string}
 */
const numbered = (name, copy) => (copy === 1 ? name : `${[...name].slice(0, LONGEST_NAME - 8).join("").trim()} (${copy})`);

/**
 * Gives those that were new. A name in use for another address is numbered.
 * @type {(wanted: Save[]) => KeptSave[]}
 */
export function add(wanted) {
  const addresses = new Map(list().saves.map(({ name, address }) => [name, address]));
  /** @type {KeptSave[]} */
  const added = [];
  try {
    for (const save of wanted) {
      let copy = 1;
      while (![undefined, save.address].includes(addresses.get(numbered(save.name, copy)))) copy += 1;
      const kept = { ...save, id: newId(), name: numbered(save.name, copy) };
      if (addresses.has(kept.name)) continue;
      put(kept.id, kept);
      addresses.set(kept.name, kept.address);
      added.push(kept);
    }
  } catch (error) {
    for (const { id } of added) remove(id);
    throw error;
  }
  return added;
}

/** @type {(id: string, wanted: string) => string} */
export function rename(id, wanted) {
  const { saves } = list();
  const [save, name] = [saves.find((each) => each.id === id), plainName(wanted)];
  if (!save) throw new SavesError("That save has been deleted in another tab.");
  if (!name) throw new SavesError("Give it a name.");
  if (saves.some((other) => other.name === name && other.id !== id)) throw new SavesError(`Another save is called “${name}”.`);
  put(id, saveOf({ ...save, name }));
  return name;
}
