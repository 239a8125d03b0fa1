// Fetches a script that the page can start without.

import { newElement } from "./00-lab.js";

const RETRY_MS = 3000;

/**
 * Tries until the script has run.
 * @param {string} src
 */
export const loadScript = (src) =>
  new Promise((resolve) => {
    const script = newElement("script", { src, onload: resolve });
    script.onerror = () => {
      script.remove();
      setTimeout(() => resolve(loadScript(src)), RETRY_MS);
    };
    document.head.append(script);
  });
