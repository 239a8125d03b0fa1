/** The path that the app is served under, with a slash at each end. */
export const root = () => /** @type {HTMLAnchorElement} */ (document.getElementById("home")).pathname;
