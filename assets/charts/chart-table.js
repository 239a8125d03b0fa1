// Shows any chart's data as a table. Points that a click loads get a button, for the keyboard.

import { commands, listen, newElement } from "../core/00-lab.js";
import * as charts from "./charts.js";
import { peopleTable } from "./people-map.js";
import { day, unescape, xAt } from "./01-series.js";

function written(value, { unit, money, share }) {
  if (!Number.isFinite(value)) return "–";
  const size = value * unit;
  const style = share ? { style: "percent" } : money ? { style: "currency", currency: money === "$" ? "USD" : "GBP", currencyDisplay: "narrowSymbol" } : {};
  const digits = Math.abs(size) < 1e-6 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 };
  return size.toLocaleString("en-GB", { ...style, ...digits }).replace("-", "−");
}

// Each gives the column headings, and rows of [heading, ...cells]. A cell is {text, loads}.
const readers = {
  lines({ data, meta }) {
    const traces = data.filter((trace) => trace.name).reverse();
    const rows = new Map();
    traces.forEach((trace, column) =>
      trace.y.forEach((value, index) => {
        const x = xAt(trace, index);
        if (!rows.has(x)) rows.set(x, traces.map(() => ({ text: "" })));
        rows.get(x)[column] = { text: written(value, meta.scale), loads: trace.meta?.loads?.[index] };
      }),
    );
    const heading = (x) => (meta.across ? written(x, meta.across) : day(x));
    const sorted = [...rows].sort(([one], [other]) => one - other);
    return [traces.map((trace) => unescape(trace.name)), sorted.map(([x, cells]) => [heading(x), ...cells])];
  },
  bars: ({ data, meta }) => [
    data.map((trace) => trace.meta.name),
    meta.categories.map((category, row) => [category, ...data.map((trace) => ({ text: trace.meta.written[row] }))]),
  ],
  heat: ({ data: [trace], meta }) => [
    meta.columns,
    meta.rows.map((name, row) => [name, ...trace.text[row].map((text, column) => ({ text, loads: trace.meta.loads[row]?.[column] }))]),
  ],
  people: ({ meta }) => peopleTable(meta),
};

function dataCell({ text, loads }) {
  if (loads === undefined) return newElement("td", { className: "number" }, text);
  const button = newElement("button", { type: "button", className: "link", value: loads, title: "Load this scenario" }, text);
  button.dataset.do = "load";
  button.addEventListener("click", () => button.closest("dialog").close());
  return newElement("td", { className: "number" }, button);
}

commands["show-data"] = (button) => {
  const plot = charts.plotBeside(button);
  const figure = charts.figureFor(plot, 600, 300);
  const [columns, rows] = readers[figure.meta.kind](figure);
  const headings = [figure.meta.position, ...columns].map((text, index) =>
    newElement("th", { scope: "col", className: index ? "number" : "" }, text),
  );
  const body = rows.map(([heading, ...cells]) =>
    newElement("tr", {}, newElement("th", { scope: "row" }, heading), ...cells.map(dataCell)),
  );
  const dialog = document.getElementById("data-dialog");
  const head = newElement("thead", {}, newElement("tr", {}, ...headings));
  dialog.querySelector("h2").textContent = plot.ariaLabel;
  dialog.querySelector(".scroller").replaceChildren(newElement("table", {}, head, newElement("tbody", {}, ...body)));
  dialog.showModal();
};

listen("close", "#data-dialog", (dialog) => dialog.querySelector(".scroller").replaceChildren(), true);
