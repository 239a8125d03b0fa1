// Copies a whole link, and says so if it holds an author's words.

import { say } from "../core/00-lab.js";

const NOTICE_MS = 9000;

/**
 * @param {string} link
 * @returns {boolean}
 */
function holdsWords(link) {
  const values = new URLSearchParams(link.replace(/^[^?]*/, ""));
  return Boolean(values.get("title") || values.get("note")) || values.getAll("part").some(holdsWords);
}

/** @param {string} link */
export async function copyLink(link) {
  const warning = holdsWords(link) ? "It holds the briefing’s title and note." : "";
  try {
    await navigator.clipboard.writeText(link);
    if (warning) say(`Link copied. ${warning}`, { lasts: NOTICE_MS });
    else say("Link copied");
  } catch {
    prompt(`Copy this link. ${warning}`.trim(), link);
  }
}
