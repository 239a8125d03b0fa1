// A turn's form. Ticks and the reason go into the link as they are made, without a step for Undo.
// Until the server has them, this browser tab holds them too, through a reload or a lost connection.

import { commands, listen, on, say } from "../core/00-lab.js";
import * as memory from "../core/memory.js";
import { act, isWaiting, settled } from "../scenario/scenario.js";

/** @typedef {{ ticked: string[], reason: string }} Draft */

const TYPING_PAUSE_MS = 600;
const LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";
const FROM_THE_START = { turns: "", ticked: "", reasons: "", reveal: "false" };

let pause = 0;
/** Whether the next report follows a press of the reader's, and so should be read from its top. */
let isMovingOn = false;
let turnShown = "";

const decision = () => /** @type {HTMLFormElement | null} */ (document.getElementById("decision"));
/** @param {HTMLFormElement} form */
const boxes = (form) => [.../** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("[name=measure]"))];
/** @param {HTMLFormElement} form */
const keyOf = ({ dataset }) => `exercise/${dataset.game}/${dataset.turns}`;
/** @param {string} text */
const oneLine = (text) => text.replace(/\s+/g, " ").trim();

/** @type {(form: HTMLFormElement) => Draft} */
const draftIn = (form) => ({ ticked: boxes(form).flatMap((box) => (box.checked ? box.value : [])), reason: form.reason.value });

/** @type {(changes: Record<string, string>, step?: null) => void} */
const load = (changes, step) => act({ do: "load", value: String(new URLSearchParams(changes)), step });

/** @param {HTMLFormElement} form */
function asSettings(form) {
  const { ticked, reason } = draftIn(form);
  /** @type {string[]} */
  const reasons = JSON.parse(form.dataset.reasons ?? "[]");
  reasons[Number(form.dataset.turn)] = oneLine(reason);
  return { ticked: ticked.join(",") || "none", reasons: reasons.map((each) => each.replace(/[\\;]/g, "\\$&")).join(";") };
}

function sendDraft() {
  clearTimeout(pause);
  pause = 0;
  const form = decision();
  // Once the turn is on its way, its ticks would be taken for the next turn's.
  if (form && !isMovingOn) load(asSettings(form), null);
}

listen("input", "#decision", (/** @type {HTMLFormElement} */ form, { target }) => {
  memory.set(keyOf(form), draftIn(form));
  clearTimeout(pause);
  if (target === form.reason) pause = setTimeout(sendDraft, TYPING_PAUSE_MS);
  else sendDraft();
});
listen("focusout", "#reason", () => pause && sendDraft());
listen("keydown", "#reason", (_, event) => event.key === "Enter" && event.preventDefault());
listen("submit", ".desk", (_, event) => event.preventDefault());

commands["go-on"] = async (_, { detail: clicks }) => {
  const form = decision();
  if (!form || clicks > 1) return;
  const { ticked, reasons } = asSettings(form);
  const turns = [form.dataset.turns, ticked].filter(Boolean).join(";");
  if (pause) sendDraft();
  isMovingOn = true;
  // Undo returns to the link as it is now, so that must first hold the ticks and the reason.
  await settled();
  load({ turns, ticked: "", reasons });
};

listen("click", "#take-back, #finished [data-do]", () => (isMovingOn = true));

/** @param {Record<string, string>} changes */
function startWith(changes) {
  isMovingOn = true;
  load({ ...FROM_THE_START, ...changes });
}

commands["start-again"] = () => startWith({});
commands["fresh-code"] = () => {
  const code = Array.from(crypto.getRandomValues(new Uint8Array(5)), (byte) => LETTERS[byte % LETTERS.length]).join("");
  startWith({ code });
  say(`The new code is ${code}. Undo brings back the last one.`, { lasts: 6000 });
};

on("opening", () => {
  turnShown = "";
  isMovingOn = false;
});

on("painted", ({ taken }) => {
  if (isMovingOn && taken.some(({ step }) => step !== null) && !isWaiting()) {
    isMovingOn = false;
    scrollTo(0, 0);
    document.querySelector(".sidebar")?.scrollTo(0, 0);
    document.getElementById("page")?.focus({ preventScroll: true });
  }
  showDraft(taken.some(({ action, step }) => step === null && action.do === "load"));
});

/** @param {boolean} wasSent */
function showDraft(wasSent) {
  const form = decision();
  const key = form ? keyOf(form) : "";
  const isNewTurn = key !== turnShown;
  turnShown = key;
  if (!form) return;
  const draft = memory.get(key, /** @type {Draft | null} */ (null));
  if (!draft) {
    for (const box of boxes(form)) box.checked = box.defaultChecked;
    // The link drops a space at the end, which may be all that has been typed since.
    if (oneLine(form.reason.value) !== form.reason.defaultValue) form.reason.value = form.reason.defaultValue;
  } else if (isNewTurn) {
    for (const box of boxes(form)) box.checked = draft.ticked.includes(box.value);
    form.reason.value = draft.reason;
    sendDraft();
  } else if (wasSent && !pause && !isWaiting()) memory.set(key, null);
}
