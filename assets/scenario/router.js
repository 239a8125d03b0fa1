// Keeps the address in step with the scenario, and moves between pages without reloading.

import { listen, on } from "../core/00-lab.js";
import { pushAddress, replaceAddress } from "../core/address.js";
import { root } from "../core/root.js";
import { lastQuery } from "./history.js";
import { openScenario, settled, state } from "./scenario.js";

let arriving = false;

const pathOf = (address) => address.pathname.slice(root().length).replace(/\/$/, "");
const menu = () => [...document.querySelectorAll("#menu a")];

export const scenarioLink = () => {
  const { path, query } = state;
  return `${location.origin}${root()}${path}${query ? `?${query}` : ""}`;
};

const writeAddress = () => replaceAddress(scenarioLink());

function openAddress(address = location, actions = []) {
  const path = pathOf(address);
  for (const link of menu()) link.ariaCurrent = pathOf(link) === path ? "page" : null;
  if (path !== state.path) document.getElementById("page").replaceChildren();
  openScenario(path, address.search.slice(1), actions);
}

on("loaded", () => openAddress());
window.addEventListener("popstate", () => openAddress());

on("painted", ({ taken }) => {
  if (taken.at(-1)?.action.do === "slide") requestAnimationFrame(() => setTimeout(writeAddress));
  else writeAddress();
  if (arriving) document.getElementById("page").focus({ preventScroll: true });
  arriving = false;
});

listen("click", "a[href]", async (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (link.matches(".skip")) {
    event.preventDefault();
    return document.getElementById("page").focus();
  }
  const isPage = link.pathname === root() || menu().some((each) => each.pathname === link.pathname);
  if (link.origin !== location.origin || !isPage) return;
  event.preventDefault();
  const { pathname, search } = link;
  await settled();
  // A link to a page that the reader has worked on is laid over that work, to keep their pins.
  const [linked, last] = [search.slice(1), link.matches("[data-whole]") ? "" : lastQuery(pathOf({ pathname }))];
  go(pathOf({ pathname }), last || linked, last && linked ? [{ do: "visit", value: linked }] : []);
});

export const go = (path, query, actions) => {
  writeAddress();
  const address = new URL(root() + path + (query ? `?${query}` : ""), location.href);
  pushAddress(address.href);
  arriving = true;
  scrollTo(0, 0);
  openAddress(address, actions);
};
