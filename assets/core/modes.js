// What the reader is in the middle of, for the scripts that behave differently meanwhile.

/** @type {{ holds: Element | null }} What a mouse or a finger is dragging. */
export const pointer = { holds: null };

export const isPresenting = () => document.body.classList.contains("presenting");
