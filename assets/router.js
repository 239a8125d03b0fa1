// Keeps the address in step with the scenario, and moves between pages without reloading.
(() => {
  // Browsers refuse more than a few address changes a second, so a drag's are spaced out.
  const ADDRESS_GAP_MS = 350;
  let addressTimer = null;
  let arriving = false;

  const { root } = Lab;
  const pathOf = (address) => address.pathname.slice(root().length).replace(/\/$/, "");
  const menu = () => [...document.querySelectorAll("#menu a")];

  Lab.link = () => {
    const { path, query } = Lab.state;
    return `${location.origin}${root()}${path}${query ? `?${query}` : ""}`;
  };

  function writeAddress() {
    clearTimeout(addressTimer);
    addressTimer = null;
    if (location.href !== Lab.link()) history.replaceState(null, "", Lab.link());
  }

  function openAddress(actions) {
    clearTimeout(addressTimer);
    addressTimer = null;
    const path = pathOf(location);
    for (const link of menu()) link.ariaCurrent = pathOf(link) === path ? "page" : null;
    if (path !== Lab.state.path) document.getElementById("page").replaceChildren();
    Lab.open(path, location.search.slice(1), actions);
  }

  Lab.on("ready", () => openAddress());
  window.addEventListener("popstate", () => openAddress());

  document.addEventListener("pointerup", () => addressTimer && writeAddress());

  Lab.on("painted", ({ taken }) => {
    if (Lab.dragging) addressTimer ??= setTimeout(writeAddress, ADDRESS_GAP_MS);
    else if (taken.at(-1)?.action.do === "slide") requestAnimationFrame(() => setTimeout(writeAddress));
    else writeAddress();
    if (arriving) document.getElementById("page").focus({ preventScroll: true });
    arriving = false;
  });

  Lab.listen("click", "a[href]", async (link, event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    if (link.matches(".skip")) {
      event.preventDefault();
      return document.getElementById("page").focus();
    }
    const isPage = link.pathname === root() || menu().some((each) => each.pathname === link.pathname);
    if (link.origin !== location.origin || !isPage) return;
    event.preventDefault();
    const { pathname, search } = link;
    await Lab.settled();
    // A link to a page that the reader has worked on is laid over that work, to keep their pins.
    const [linked, last] = [search.slice(1), link.matches("[data-whole]") ? "" : Lab.lastQuery(pathOf({ pathname }))];
    Lab.go(pathOf({ pathname }), last || linked, last && linked ? [{ do: "visit", value: linked }] : []);
  });

  Lab.go = (path, query, actions) => {
    writeAddress();
    history.pushState(null, "", root() + path + (query ? `?${query}` : ""));
    arriving = true;
    scrollTo(0, 0);
    openAddress(actions);
  };

  Lab.commands["copy-link"] = async () => {
    if (!(await Lab.upToDate("The link was not copied, because it does not hold your latest change yet."))) return;
    try {
      await navigator.clipboard.writeText(Lab.link());
      Lab.say("Link copied");
    } catch {
      prompt("Copy this link:", Lab.link());
    }
  };
})();
