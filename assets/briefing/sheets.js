// Lays a briefing out as A4 sheets, each with its own header and footer, so that every browser
// prints the same pages. Charts become still SVGs, since browsers clip live ones when they print.

import * as charts from "../charts/charts.js";
import { chartAside, snapshot } from "../charts/snapshot.js";
import { newElement } from "../core/00-lab.js";
import { stillHeight } from "../timeline/picture.js";

// Sizes of type, in pixels. The smallest prints at 9 points, and so do the figures on a chart's bars.
const [LARGEST, SMALLEST, STEP] = [14, 12, 0.5];
const CHART_FONT = 13;
const [LONG_LIST, FEWEST_ROWS, LONGEST_GROUP] = [12, 3, 5];
/** @type {Map<string, SVGSVGElement>} The last layout's pictures, which a preview mostly reuses. */
let pictures = new Map();

/** @type {(within: Element, selector: string) => HTMLElement[]} */
const all = (within, selector) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
/** @type {(sheet: Element) => HTMLElement} */
const contentsOf = (sheet) => all(sheet, ".contents")[0];
/** @type {(element: Element) => number} */
const bottomOf = (element) => element.getBoundingClientRect().bottom;
/** @type {(table: HTMLElement) => boolean} */
const isTooWide = (table) => table.offsetWidth > (table.parentElement?.clientWidth ?? 0) + 1;

/** @param {Element} sheet */
function firstToOverflow(sheet) {
  const contents = contentsOf(sheet);
  const foot = bottomOf(contents) + 0.5;
  return [...contents.children].find((block) => bottomOf(block) > foot);
}

/** @type {(plot: HTMLElement) => number} */
const legendRoom = (plot) => parseFloat(plot.style.marginBottom) || 0;

/**
 * Making room can resize a chart and so lengthen its legend, hence the repeats.
 * @param {Element} sheet
 */
function makeRoomForLegends(sheet) {
  for (let round = 0, grew = true; round < 3 && grew; round++) {
    grew = false;
    for (const plot of all(sheet, ".plot")) {
      const { clientWidth: width, clientHeight: height } = plot;
      const { layout, meta } = charts.figureFor(plot, width, height, CHART_FONT);
      const needed = layout.height + stillHeight(meta.timeline, CHART_FONT) - height;
      if (needed <= legendRoom(plot) + 1) continue;
      plot.style.marginBottom = `${needed}px`;
      grew = true;
    }
  }
}

/**
 * @param {HTMLElement} sheet
 * @param {number} size
 */
function setType(sheet, size) {
  sheet.style.fontSize = `${size}px`;
  for (const plot of all(sheet, ".plot")) plot.style.marginBottom = "";
  for (const table of all(sheet, "table")) {
    table.classList.remove("wrapped");
    table.classList.toggle("wrapped", isTooWide(table));
  }
}

/**
 * Lowers the type until the sheet is one page. If the smallest will not do, it runs on.
 * @param {HTMLElement} sheet
 */
function fit(sheet) {
  for (let size = sheet.matches("[data-fitted]") ? LARGEST : SMALLEST; size >= SMALLEST; size -= STEP) {
    setType(sheet, size);
    makeRoomForLegends(sheet);
    if (!firstToOverflow(sheet)) return;
  }
}

/**
 * Cuts a long table or list at the foot of its sheet, and gives the part that runs on.
 * @param {Element} block
 * @param {HTMLElement} contents
 */
function divided(block, contents) {
  const [rows, isFirst] = [all(block, "tbody tr, li"), block === contents.firstElementChild];
  if (rows.length < LONG_LIST && !isFirst) return null;
  const most = Math.min(rows.filter((row) => bottomOf(row) <= bottomOf(contents)).length, rows.length - FEWEST_ROWS);
  // A row in bold may head those beneath it.
  const heading = rows.findLastIndex((row, index) => index <= most && row.matches(".strong"));
  const kept = heading > 0 && most - heading < LONGEST_GROUP ? heading : most;
  if (kept < (isFirst ? 1 : FEWEST_ROWS)) return null;
  const rest = /** @type {HTMLElement} */ (block.cloneNode(true));
  for (const gone of [...rows.slice(kept), ...all(block, ".footnote"), ...all(rest, "tbody tr, li").slice(0, kept)]) gone.remove();
  for (const each of [rest, ...all(rest, "[id]")]) each.removeAttribute("id");
  rest.classList.add("continued");
  return rest;
}

/**
 * Moves what does not fit to a new sheet, and gives that sheet.
 * @param {HTMLElement} sheet
 */
function runOn(sheet) {
  const contents = contentsOf(sheet);
  const over = firstToOverflow(sheet);
  if (!over) return null;
  const blocks = [...contents.children];
  const rest = divided(over, contents);
  let start = blocks.indexOf(over) + (rest ? 1 : 0);
  while (!rest && start > 1 && (blocks[start - 1].matches(".with-next") || blocks[start].matches(".with-last"))) start--;
  if (!start) {
    // One block is taller than a page, so the browser is left to break it.
    contents.style.flex = "none";
    sheet.style.height = "auto";
    start = 1;
  }
  const moved = [...(rest ? [rest] : []), ...blocks.slice(start)];
  if (!moved.length) return null;
  const next = /** @type {HTMLElement} */ (sheet.cloneNode());
  next.removeAttribute("id");
  next.classList.add("continued");
  next.style.height = "";
  next.append(...[...sheet.children].map((part) => (part === contents ? newElement("div", { className: "contents" }, ...moved) : part.cloneNode(true))));
  sheet.after(next);
  return next;
}

/**
 * @param {HTMLElement} plot
 * @param {Map<string, SVGSVGElement>} earlier
 */
async function draw(plot, earlier) {
  const { clientWidth: width, clientHeight: height } = plot;
  const key = `${width} ${height} ${plot.dataset.source}`;
  const picture = earlier.get(key) ?? (await snapshot(plot, width, height, CHART_FONT));
  pictures.set(key, picture);
  const copy = /** @type {SVGSVGElement} */ (picture.cloneNode(true));
  copy.setAttribute("width", String(plot.clientWidth));
  copy.setAttribute("height", String(plot.clientHeight + legendRoom(plot) + 4));
  copy.setAttribute("preserveAspectRatio", "xMinYMin");
  plot.replaceChildren(copy);
}

/** @param {HTMLElement} plot */
function prepare(plot) {
  Object.assign(plot, { lab: { zoom: {}, source: plot.dataset.source } });
  plot.style.setProperty("--rows", plot.dataset.rows ?? "0");
  // A map of people writes its day beside it as it is laid out.
  charts.figureFor(plot, 600, 300);
  const [subtitle] = all(plot.parentElement ?? plot, "figcaption p");
  subtitle.append(chartAside(plot, subtitle.textContent ?? ""));
}

/**
 * Fits, divides and numbers the sheets inside an element, then draws their charts.
 * Gives the number of pages that each result's first sheet took.
 * @type {(within: HTMLElement) => Promise<{ pages: number }[]>}
 */
export async function layOut(within) {
  await document.fonts.ready;
  const plots = all(within, ".plot");
  plots.forEach(prepare);
  within.classList.add("paged");
  const fits = all(within, ".sheet").flatMap((sheet) => {
    fit(sheet);
    let pages = 1;
    for (let next = runOn(sheet); next; next = runOn(next)) pages++;
    return sheet.matches(".first") ? [{ pages }] : [];
  });
  const numbers = all(within, ".page-number");
  if (numbers.length > 1) numbers.forEach((each, index) => (each.textContent = `Page ${index + 1} of ${numbers.length}`));
  const earlier = pictures;
  pictures = new Map();
  for (const plot of plots) await draw(plot, earlier);
  return fits;
}

/** @type {(fits: { pages: number }[]) => string} */
export const verdict = ([{ pages }]) => (pages > 1 ? `This no longer fits on one page: it takes ${pages}. Choose less, or shorten the note.` : "This fits on one page.");
