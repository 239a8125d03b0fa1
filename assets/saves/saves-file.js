// The file that saves are exported to and imported from. docs/saves.md gives the format, and every
// format that has been released must go on being read here.

/**
 * `address` is a page and its query, with no leading slash. `saved` is an ISO time.
 * @typedef {{ name: string, address: string, saved: string }} Save
 */

const APP = "lockdown-lab";
export const FORMAT = 1;
export const LONGEST_NAME = 120;
const LONGEST_ADDRESS = 200_000;
const LARGEST_FILE = 12_000_000;
// A page of this app and its query, so that no file can lead to another site or run a script.
const ADDRESS = /^[a-z][a-z0-9-]*(\?[^\s#\p{C}]*)?$/u;

export class SavesError extends Error {}

/** @param {string} name */
export const plainName = (name) =>
  name
    .replace(/\p{Bidi_Control}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();

/**
 * @param {unknown} entry
 * @returns {Save}
 */
export function saveOf(entry) {
  if (typeof entry !== "object" || entry === null) throw new SavesError("is not a save");
  const { name, address, saved } = /** @type {Record<string, unknown>} */ (entry);
  if (typeof name !== "string" || !plainName(name)) throw new SavesError("has no name");
  if ([...plainName(name)].length > LONGEST_NAME) throw new SavesError(`has a name of over ${LONGEST_NAME} characters`);
  if (typeof address !== "string" || address.length > LONGEST_ADDRESS || !ADDRESS.test(address)) {
    throw new SavesError("has no address of a Lockdown Lab page");
  }
  const time = typeof saved === "string" && /^\d{4}-\d\d-\d\d/.test(saved) ? Date.parse(saved) : NaN;
  if (Number.isNaN(time)) throw new SavesError("has no date of saving");
  return { name: plainName(name), address, saved: new Date(time).toISOString() };
}

/** @type {(file: Blob) => Promise<string>} */
const textOf = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(new SavesError("The browser could not read the file."));
    reader.readAsText(file);
  });

/** @param {string} text */
function parsed(text) {
  if (!text.trim()) throw new SavesError("The file is empty.");
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!text.includes(`"${APP}"`)) throw new SavesError("This is not a file of Lockdown Lab saves, or it is not UTF-8 text.");
    throw new SavesError(`The file is damaged or cut short, and is no longer JSON. ${/** @type {Error} */ (error).message}`);
  }
}

/** @param {Blob} file */
export async function read(file) {
  if (file.size > LARGEST_FILE) throw new SavesError("The file is over 12 MB, which is more than a browser can keep.");
  const { app, format, saves } = parsed(await textOf(file)) ?? {};
  if (app !== APP) throw new SavesError("This is not a file of Lockdown Lab saves.");
  if (Number.isInteger(format) && format > FORMAT) {
    throw new SavesError(`The file is of format ${format}, from a later release. This one reads format ${FORMAT}.`);
  }
  if (format !== FORMAT) throw new SavesError(`The file is damaged: its “format” must be the number ${FORMAT}.`);
  if (!Array.isArray(saves)) throw new SavesError("The file is damaged: it has no list of saves.");
  return saves.map((entry, index) => {
    try {
      return saveOf(entry);
    } catch (error) {
      throw new SavesError(`The file is damaged: entry ${index + 1} ${/** @type {Error} */ (error).message}.`);
    }
  });
}

/** @param {Save[]} saves */
export function write(saves) {
  const entries = saves.map(({ name, address, saved }) => ({ name, address, saved }));
  const text = JSON.stringify({ app: APP, format: FORMAT, saves: entries }, null, 2);
  return new Blob([text, "\n"], { type: "application/json" });
}
