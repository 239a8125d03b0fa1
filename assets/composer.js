// The panel in which an author writes a briefing. Each edit is an action on the link, and the
// preview is the print view's own sheet, in a shadow tree that keeps the two styles apart.
(() => {
  const TYPING_MS = 400;
  const [SHEET_WIDTH, SHEET_HEIGHT, LEAST_SHRINK] = [794, 1130, 0.66];
  /** @type {Map<HTMLInputElement, number>} Fields whose words have not been sent yet. */
  const typing = new Map();
  /** Everything done while the panel is open is undone together. */
  let step = Symbol();
  let previewed = "";
  let isPreviewing = false;

  /** @type {(id: string) => HTMLElement} */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const dialog = () => /** @type {HTMLDialogElement | null} */ (document.getElementById("composer"));
  /** @type {(selector: string, within?: ParentNode) => HTMLInputElement[]} */
  const inputs = (selector, within = byId("composer")) => /** @type {HTMLInputElement[]} */ ([...within.querySelectorAll(selector)]);
  const address = () => `${Lab.root()}${Lab.state.path}/briefing/preview?${Lab.exportQuery()}`;
  /** @type {(name: string, value?: string) => void} */
  const write = (name, value = "") => Lab.act({ do: "write", name, value, step });

  /** @type {(text: string, isTrouble: boolean) => void} */
  function report(text, isTrouble) {
    if (byId("fit").textContent !== text) byId("fit").textContent = text;
    byId("fit").classList.toggle("troubled", isTrouble);
  }

  function sendWords() {
    for (const [field, timer] of typing) {
      clearTimeout(timer);
      write(field.name, field.value);
    }
    typing.clear();
  }

  /** @param {HTMLInputElement[]} fields */
  function fill(fields) {
    const values = new URLSearchParams(Lab.state.query);
    for (const field of fields) field.value = values.get(field.name) ?? "";
  }

  const room = new ResizeObserver(([{ contentRect }]) => {
    const whole = Math.max(contentRect.height / SHEET_HEIGHT, LEAST_SHRINK);
    byId("preview")?.style.setProperty("--shrink", String(Math.min(1, whole, (contentRect.width - 16) / SHEET_WIDTH)));
  });

  // The page's own messages are behind the panel.
  const messages = new MutationObserver(() => document.getElementById("composer-status")?.replaceChildren(byId("status").textContent ?? ""));

  async function styledTree() {
    const host = byId("preview");
    if (host.shadowRoot) return host.shadowRoot;
    const tree = host.attachShadow({ mode: "open" });
    const links = ["base", "authoring", "briefing"].map((name) => Lab.element("link", { rel: "stylesheet", href: `${Lab.root()}assets/styles/${name}.css` }));
    tree.append(...links);
    await Promise.all(links.map((link) => new Promise((done) => (link.onload = link.onerror = done))));
    return tree;
  }

  /**
   * The boxes are replaced only if the list differs, so that the focus stays where it is.
   * @param {HTMLElement} choices
   */
  function showChoices(choices) {
    const ticked = inputs(":checked", choices).map((box) => box.value);
    if (byId("ticks").textContent !== choices.textContent) byId("ticks").replaceChildren(choices);
    for (const box of inputs("[name=show]")) box.checked = ticked.includes(box.value);
    byId("words-are-stale").hidden = !choices.dataset.stale;
  }

  /** @param {string} from */
  async function showPreview(from) {
    // That header asks for any fault as JSON. The preview itself is markup.
    const [response, tree] = await Promise.all([fetch(from, { headers: { Accept: "application/json" } }), styledTree()]);
    if (!response.ok) throw new Error((await response.json()).error);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (from !== address() || Lab.isBusy() || !dialog()?.open) return void (previewed = "");
    showChoices(/** @type {HTMLElement} */ (page.getElementById("choices")));
    const main = /** @type {HTMLElement} */ (page.querySelector("main"));
    // It is laid out unseen, and then takes the last one's place.
    const sheets = Lab.element("div", {}, ...main.children);
    Object.assign(sheets.style, { position: "absolute", top: "0", visibility: "hidden" });
    for (const link of sheets.querySelectorAll("a")) link.removeAttribute("href");
    tree.append(sheets);
    const fits = await Lab.sheets.layOut(sheets);
    for (const old of [...tree.children]) if (old.matches("div") && old !== sheets) old.remove();
    sheets.style.visibility = "";
    report(Lab.sheets.verdict(fits), fits[0].pages > 1);
  }

  async function refresh() {
    if (isPreviewing) return;
    isPreviewing = true;
    byId("preview").ariaBusy = "true";
    try {
      while (dialog()?.open && !Lab.isBusy() && previewed !== address()) await showPreview((previewed = address()));
    } catch (error) {
      previewed = "";
      const reason = error instanceof TypeError || error instanceof SyntaxError ? "The server could not be reached." : /** @type {Error} */ (error).message;
      if (dialog()?.open) report(`The preview is out of date. ${reason}`, true);
    } finally {
      isPreviewing = false;
      document.getElementById("preview")?.setAttribute("aria-busy", "false");
    }
  }

  Lab.commands.compose = async (button) => {
    button.closest("details")?.removeAttribute("open");
    await Lab.settled();
    [step, previewed] = [Symbol(), ""];
    fill(inputs("[data-words]"));
    report("Laying out the page…", false);
    dialog()?.showModal();
    inputs("[data-words]")[0].focus();
    messages.observe(byId("status"), { childList: true });
    room.disconnect();
    room.observe(/** @type {HTMLElement} */ (byId("preview").parentElement));
    refresh();
  };
  Lab.commands["close-composer"] = () => dialog()?.close();
  Lab.commands["usual-blocks"] = () => write("usual");
  Lab.commands.vouch = () => {
    write("written_for");
    inputs("textarea")[0].focus();
  };

  Lab.listen("input", "#composer [data-words]", (/** @type {HTMLInputElement} */ field) => {
    clearTimeout(typing.get(field));
    typing.set(field, setTimeout(sendWords, TYPING_MS));
  });
  Lab.listen("change", "#composer [data-words]", sendWords);
  Lab.listen("submit", "#composer form", (_, event) => event.preventDefault());
  Lab.listen(
    "close",
    "#composer",
    () => {
      sendWords();
      messages.disconnect();
      byId("composer-status").replaceChildren();
      if (document.activeElement === document.body) inputs(".toolbar summary.primary", document)[0]?.focus();
    },
    true,
  );

  Lab.listen("change", "#composer [name=show]", (/** @type {HTMLInputElement} */ changed) => {
    const { finding } = changed.dataset;
    // A finding's parts go nowhere without its headline and warnings.
    for (const box of inputs("[name=show]")) {
      if (changed.checked && box.value === finding) box.checked = true;
      if (!changed.checked && box.dataset.finding === changed.value) box.checked = false;
    }
    write("show", inputs("[name=show]:checked").map((box) => box.value).join(","));
  });

  Lab.on("painted", () => {
    if (!dialog()?.open) return;
    const refusal = document.getElementById("page-refusal")?.textContent;
    if (refusal) {
      previewed = address();
      return report(refusal, true);
    }
    if (!Lab.isWaiting()) fill(inputs("[data-words]").filter((field) => field !== document.activeElement && !typing.has(field)));
    refresh();
  });
})();
