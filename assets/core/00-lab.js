// What every document uses: commands, events, new elements and messages to the reader.

// What a click on `data-command="NAME"` runs. It is given the element and the event.
export const commands = {};

export const emit = (name, detail) => document.dispatchEvent(new CustomEvent(`lab:${name}`, { detail }));
export const on = (name, listener) => document.addEventListener(`lab:${name}`, (event) => listener(event.detail));

// Listens on the document, since elements come and go as parts are repainted.
export function listen(type, selector, listener, options) {
  const filtered = (event) => {
    const element = event.target.closest?.(selector);
    if (element) listener(element, event);
  };
  document.addEventListener(type, filtered, options);
}

export function newElement(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// A message in the masthead, which screen readers announce.
export function say(text, { stays = false, lasts = 3000 } = {}) {
  const status = document.getElementById("status");
  clearTimeout(status.timer);
  status.textContent = text;
  if (!stays) status.timer = setTimeout(() => (status.textContent = ""), lasts);
}

listen("click", "[data-command]", (element, event) => commands[element.dataset.command](element, event));
