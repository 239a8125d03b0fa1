// Brings an element's children into line with new markup. Nodes that persist are edited in place,
// so focus, a drag, an open group and a drawn chart all survive. `data-keep` leaves one alone.

const template = document.createElement("template");

export const morph = (element, html) => {
  template.innerHTML = html;
  morphChildren(element, template.content);
};

function morphChildren(parent, wanted) {
  const arriving = new Set([...wanted.children].map((child) => child.id));
  const byId = new Map();
  for (const child of [...parent.children].filter((each) => each.id)) {
    if (arriving.has(child.id)) byId.set(child.id, child);
    else child.remove();
  }
  let next = parent.firstChild;
  for (const node of [...wanted.childNodes]) {
    // Stepping over spacing spares its neighbour a move, which would cost it the focus.
    while (node.id && next?.nodeType === Node.TEXT_NODE) {
      next = next.nextSibling;
      (next?.previousSibling ?? parent.lastChild).remove();
    }
    const alike = next && !next.id && next.nodeName === node.nodeName;
    const existing = node.id ? byId.get(node.id) : alike ? next : undefined;
    if (existing && existing === next) next = next.nextSibling;
    else parent.insertBefore(existing ?? node, next);
    if (existing) morphNode(existing, node);
  }
  while (next) {
    const surplus = next;
    next = next.nextSibling;
    surplus.remove();
  }
}

function morphNode(node, wanted) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  if (wanted.hasAttribute("data-unbuilt")) return;
  const kept = wanted.hasAttribute("data-keep");
  if (!kept && node.isEqualNode(wanted)) return;
  for (const { name, value } of wanted.attributes) {
    if (kept && name === "style") for (const each of wanted.style) node.style.setProperty(each, wanted.style.getPropertyValue(each));
    else if (node.getAttribute(name) !== value && !(kept && name === "class")) node.setAttribute(name, value);
  }
  if (kept) return;
  for (const name of node.getAttributeNames()) {
    if (name !== "open" && !wanted.hasAttribute(name)) node.removeAttribute(name);
  }
  morphChildren(node, wanted);
}
