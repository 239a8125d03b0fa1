// Asks the server for a briefing's markup. A refusal is a page too, and becomes an error here.

/** @param {string} address */
export async function fetchPage(address) {
  const unreached = () => Promise.reject(new Error("The server could not be reached."));
  const response = await fetch(address).catch(unreached);
  const page = new DOMParser().parseFromString(await response.text().catch(unreached), "text/html");
  if (response.ok) return page;
  const unexplained = response.status < 500 ? "The briefing’s link may be too long." : `The server answered with status ${response.status}.`;
  throw new Error(page.querySelector("[role=alert]")?.textContent ?? unexplained);
}
