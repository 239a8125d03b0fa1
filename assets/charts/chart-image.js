// A chart as a picture that stands alone, with its title, caveat and source on it and its link inside.

import { pngWith, svgMetadata } from "../briefing/picture-metadata.js";
import { publicLink } from "../briefing/public-link.js";
import { listen, newElement, say } from "../core/00-lab.js";
import { settled, state } from "../scenario/scenario.js";
import * as charts from "./charts.js";
import { NOT_XML, chartAside, fixTextWidths, snapshot } from "./snapshot.js";

const SVG = "http://www.w3.org/2000/svg";
const [WIDTH, MARGIN, PNG_SCALE] = [1000, 36, 2.4];
const [LEAST_HEIGHT, ROW_HEIGHT, CHART_FONT, LEADING] = [440, 26, 15, 1.35];
const [INK, MUTED, PLUM, NAVY] = ["#1b2430", "#4c5a6b", "#801650", "#12436d"];
// Room for a wider font, in a viewer that ignores the widths that the picture gives its text.
const TEXT_WIDTH = (WIDTH - MARGIN) / 1.2;
const pen = document.createElement("canvas").getContext("2d");

function node(tag, attributes, ...children) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// Breaks at spaces, and anywhere inside a word too long for a line, such as a link.
function wrapped(text, font) {
  pen.font = font;
  const fits = (line) => pen.measureText(line).width <= TEXT_WIDTH;
  const lines = [""];
  for (const word of text.replace(NOT_XML, " ").trim().split(/\s+/)) {
    const pieces = fits(word) ? [` ${word}`] : [" ", ...word];
    for (const piece of pieces) {
      if (fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

async function picture(plot) {
  await settled();
  const card = plot.closest(".chart");
  const said = (selector, within = document) => within.querySelector(selector)?.textContent ?? "";
  const rows = Number(plot.style.getPropertyValue("--rows"));
  const height = Math.round(Math.max(LEAST_HEIGHT, rows * ROW_HEIGHT + 90));
  const chart = await snapshot(plot, WIDTH - 2 * MARGIN, height, CHART_FONT);
  const family = getComputedStyle(document.body).fontFamily;
  const parts = [];
  let y = MARGIN - 8;

  function write(text, size, fill, { weight = 400, gap = 3, most = Infinity } = {}) {
    const lines = wrapped(text, `${weight} ${size}px ${family}`);
    if (lines.length > most) lines.splice(most - 1, Infinity, `${lines[most - 1]}…`);
    for (const line of lines) {
      y += size * LEADING;
      parts.push(node("text", { x: MARGIN, y: y - size * 0.3, fill, "font-size": size, "font-weight": weight }, line));
    }
    if (lines.length) y += gap;
  }

  const [title, subtitle] = [said(".chart-title", card), said(".chart-subtitle span", card)];
  write(title, 24, INK, { weight: 700 });
  write(subtitle + chartAside(plot, subtitle), 16, MUTED, { gap: 12 });
  parts.push(node("g", { transform: `translate(${MARGIN} ${y})` }, ...chart.childNodes));
  y += Number(chart.getAttribute("height")) + 10;
  write(said("#notice"), 15, PLUM, { weight: 600 });
  // A chart of the reader's own file is not of the page's scenario, and has its own credit.
  const own = plot.closest("[data-source]")?.dataset;
  write(own ? (own.caveat ?? "") : said("#caveat"), 15, INK);
  for (const warning of own ? [] : document.querySelectorAll("#answer .warnings:not(.set-aside) p")) write(warning.textContent, 15, PLUM);
  const [source, changed] = own ? [own.source, own.changed ?? ""] : [said("#source"), said("#changed")];
  const today = new Date().toLocaleDateString("en-GB", { timeZone: "UTC", dateStyle: "long" });
  const maker = `Lockdown Lab ${document.querySelector("[data-version]").dataset.version}, ${today}.`;
  y += 6;
  write(changed, 14, MUTED, { most: 2, gap: 0 });
  write(`${source} ${maker}`, 14, MUTED);
  const link = own ? (own.found ? publicLink(own.found) : "") : publicLink();
  const about = { title: title.replace(NOT_XML, " "), description: `${changed} ${source} ${maker}`.replace(NOT_XML, " ").trim(), link };

  const size = { width: WIDTH, height: Math.ceil(y + MARGIN - 12) };
  const svg = node(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": family, role: "img" },
    node("title", {}, about.title),
    node("metadata", {}, svgMetadata(about)),
    node("rect", { ...size, fill: "#fff" }),
    node("rect", { width: WIDTH, height: 8, fill: NAVY }),
    ...parts,
  );
  fixTextWidths(svg);
  return { ...size, about, markup: new XMLSerializer().serializeToString(svg) };
}

const asSvg = ({ markup }) => new Blob([markup], { type: "image/svg+xml" });

async function asPng({ about, markup, width, height }) {
  const image = newElement("img", { src: `data:image/svg+xml,${encodeURIComponent(markup)}` });
  await image.decode();
  const canvas = newElement("canvas", { width: width * PNG_SCALE, height: height * PNG_SCALE });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return pngWith(await new Promise((resolve) => canvas.toBlob(resolve, "image/png")), about);
}

function save(plot, blob, extension) {
  const download = `lockdown-lab-${state.path}-${plot.dataset.chart}.${extension}`;
  const link = newElement("a", { href: URL.createObjectURL(blob), download });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

const ways = {
  svg: async (plot) => save(plot, asSvg(await picture(plot)), "svg"),
  png: async (plot) => save(plot, await asPng(await picture(plot)), "png"),
  async copy(plot) {
    // Safari allows copying only during the click itself, so it is handed a promise.
    const png = picture(plot).then(asPng);
    try {
      await navigator.clipboard.write([new ClipboardItem({ "image/png": png })]);
      say("Image copied");
    } catch {
      save(plot, await png, "png");
      say("Copying is blocked here, so the image was downloaded");
    }
  },
};

listen("click", "[data-image]", (button) =>
  ways[button.dataset.image](charts.plotBeside(button)).catch((error) => {
    say("The image could not be made");
    throw error;
  }),
);
