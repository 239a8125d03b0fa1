"""Measures charts as the browser has drawn them."""

_FAULTS = """(pictures) => pictures.flatMap((picture) => {
  const isShown = (node) => node.checkVisibility({ opacityProperty: true });
  const all = (selector) => [...picture.querySelectorAll(selector)].filter(isShown);
  // A text's box has blank leading above and below its letters.
  const inked = (node) => {
    const { left, right, top, bottom, height } = node.getBoundingClientRect();
    const blank = (0.14 * height) / (node.querySelectorAll("tspan.line").length || 1);
    const [text, isInPlot] = [node.textContent, !node.matches(".legendtext")];
    return { left, right, top: top + blank, bottom: bottom - blank, text, isInPlot };
  };
  const words = (selector) => all(selector).map(inked)
    .filter((box) => box.text.trim() && box.right > box.left);
  const labels = words(".textpoint text, .bartext, .annotation-text, .legendtext");
  const others = words(".xtick text, .ytick text, .xtitle, .ytitle");
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

  function segments(path) {
    const matrix = path.getScreenCTM();
    let [x, y, last] = [0, 0, null];
    const steps = path.getAttribute("d").matchAll(/([MLHV])([^MLHVZ]+)/g);
    return [...steps].flatMap(([, verb, rest]) => {
      const numbers = rest.split(",").map(Number);
      [x, y] = verb === "H" ? [numbers[0], y] : verb === "V" ? [x, numbers[0]] : numbers;
      const from = last;
      last = new DOMPoint(x, y).matrixTransform(matrix);
      return verb === "M" ? [] : [[from, last]];
    });
  }
  function crosses([from, to], box) {
    let [enters, leaves] = [0, 1];
    for (const [axis, low, high] of [["x", box.left, box.right], ["y", box.top, box.bottom]]) {
      const step = to[axis] - from[axis] || 1e-9;
      const ends = [(low - from[axis]) / step, (high - from[axis]) / step];
      enters = Math.max(enters, Math.min(...ends));
      leaves = Math.min(leaves, Math.max(...ends));
    }
    return enters < leaves;
  }
  const lines = all(".js-line, .shapelayer path[d]")
    .filter((path) => parseFloat(getComputedStyle(path).strokeWidth) > 0).flatMap(segments);
  const dots = all(".scatterlayer .point").map((dot) => dot.getBoundingClientRect());
  const edge = (picture.querySelector("svg") ?? picture).getBoundingClientRect();

  const faults = labels.flatMap((label, index) => [
    // Lines are clipped at the axes, so what runs on beneath a legend is never seen.
    label.isInPlot && lines.some((line) => crosses(line, label)) && "crosses a line",
    dots.some((dot) => overlap(dot, label)) && "covers a point",
    [...labels.slice(index + 1), ...others].some((other) => overlap(label, other))
      && "crosses a label",
    (label.left < edge.left - 1 || label.right > edge.right + 1 || label.top < edge.top - 1
      || label.bottom > edge.bottom + 1) && "is outside the chart",
  ].filter(Boolean).map((fault) => `“${label.text}” ${fault}`));

  const squeezed = (text) => text.replace(/\\s/g, "");
  const said = squeezed(labels.map(({ text }) => text).join(""));
  const unescaped = (text) => new DOMParser().parseFromString(text, "text/html").body.textContent;
  const source = picture.lab?.figure?.data ?? [];
  const names = source.flatMap(({ meta, name, y }) =>
    meta?.label && !meta.optional && y.some(Number.isFinite) ? [unescaped(name)]
      : meta?.written && source.length > 1 ? [meta.name] : []);
  faults.push(...names.filter((name) => !said.includes(squeezed(name)))
    .map((name) => `“${name}” is not named in full`));
  return faults.map((fault) => `${picture.ariaLabel}: ${fault}`);
})"""


def label_faults(page, pictures):
    """Each label that crosses a line or another label, leaves its chart, or is cut or missing."""
    return page.locator(pictures).evaluate_all(_FAULTS)


def clipped_text(page, pictures):
    return page.locator(pictures).evaluate_all(
        """(pictures) => pictures.flatMap((svg) => {
          const edge = svg.getBoundingClientRect();
          return [...svg.querySelectorAll("text")].filter((text) => {
            const { left, right, bottom } = text.getBoundingClientRect();
            const beyond = Math.max(edge.left - left, right - edge.right, bottom - edge.bottom);
            return text.textContent && beyond > 1;
          }).map((text) => text.textContent);
        })"""
    )
