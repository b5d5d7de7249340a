// @ts-check
// Added to pages as they are served. Reloads this tab when a file that it shows changes.
(() => {
  const RETRY_MS = 500;
  const MAX_ERRORS = 20;
  const SCROLL_KEY = `kosh-scroll:${location.pathname}`;

  /** @typedef {{ path: string | null, line: number | null, message: string }} BuildError */
  /** @typedef {{ versions: Record<string, string>, errors: BuildError[] }} News */

  /**
   * The version that this tab has of each file, by address; undefined until it is known.
   * @type {Map<string, string | undefined>}
   */
  const shown = new Map([[location.pathname, document.currentScript?.dataset.version]]);
  /** @type {WebSocket | undefined} */
  let socket;
  /** @type {HTMLElement | undefined} */
  let overlay;

  function subscribe() {
    if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify([...shown.keys()]));
  }

  function connect() {
    socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/__kosh/live`);
    socket.onopen = subscribe;
    socket.onclose = () => setTimeout(connect, RETRY_MS);
    socket.onmessage = (message) => hear(JSON.parse(message.data));
  }

  /** @param {PerformanceObserverEntryList} loaded */
  function noteResources(loaded) {
    const known = shown.size;
    for (const entry of /** @type {PerformanceResourceTiming[]} */ (loaded.getEntries())) {
      const { origin, pathname } = new URL(entry.name);
      if (origin !== location.origin || pathname.startsWith("/__kosh/")) continue;
      // A page that this one fetched ahead of a click is not on show.
      if (/(\/|\.html)$/.test(pathname) && entry.initiatorType !== "iframe") continue;
      const version = entry.serverTiming?.find(({ name }) => name === "kosh")?.description;
      if (!shown.has(pathname)) shown.set(pathname, version);
    }
    if (shown.size > known) subscribe();
  }

  /** @param {News} news */
  function hear({ versions, errors }) {
    showErrors(errors);
    for (const [address, version] of Object.entries(versions)) {
      const former = shown.get(address);
      shown.set(address, version);
      if (former !== undefined && former !== version && !swapStylesheet(address, version)) {
        return reload();
      }
    }
  }

  /**
   * Keeps the old sheet until the new one has loaded, so that the page does not flash.
   * @param {string} address
   * @param {string} version
   * @returns {boolean} whether the page links such a stylesheet
   */
  function swapStylesheet(address, version) {
    const links = [...document.querySelectorAll("link")].filter(
      (link) =>
        link.relList.contains("stylesheet") &&
        !link.dataset.koshReplaced &&
        link.href.split(/[?#]/)[0] === location.origin + address,
    );
    for (const link of links) {
      const fresh = /** @type {HTMLLinkElement} */ (link.cloneNode());
      fresh.href = `${address}?kosh=${version}`;
      fresh.onload = fresh.onerror = () => link.remove();
      link.dataset.koshReplaced = "yes";
      link.after(fresh);
    }
    return links.length > 0;
  }

  function reload() {
    try {
      sessionStorage.setItem(SCROLL_KEY, JSON.stringify({ left: scrollX, top: scrollY }));
    } finally {
      location.reload();
    }
  }

  function restoreScroll() {
    const saved = sessionStorage.getItem(SCROLL_KEY);
    sessionStorage.removeItem(SCROLL_KEY);
    if (saved) scrollTo({ ...JSON.parse(saved), behavior: "instant" });
  }

  /**
   * Styled through the DOM, which a page's content security policy allows.
   * @param {string} tag
   * @param {string} style
   * @param {...(Node | string)} children
   */
  function element(tag, style, ...children) {
    const made = document.createElement(tag);
    made.style.cssText = `all: initial; display: block; font: inherit; color: inherit; ${style}`;
    made.append(...children);
    return made;
  }

  /** @param {BuildError[]} errors */
  function showErrors(errors) {
    overlay?.remove();
    if (errors.length === 0) return;
    const items = errors.slice(0, MAX_ERRORS).map(({ path, line, message }) => {
      const place = [path, line].filter(Boolean).join(":");
      const heading = element("div", "color: #ffb4a9; font-weight: 700;", place);
      return element("div", "margin-top: 1.5em; white-space: pre-wrap;", heading, message);
    });
    const count = errors.length === 1 ? "1 error" : `${errors.length} errors`;
    const close = element("button", "float: right; cursor: pointer; outline: revert;", "Close");
    close.onclick = () => overlay?.remove();
    overlay = element(
      "div",
      `position: fixed; inset: 0; z-index: 2147483647; overflow: auto; overflow-wrap: anywhere;
       padding: 2em max(1.25em, 50vw - 26em); background: rgb(24 24 27 / 96%); color: #f4f4f5;
       font: 15px/1.55 ui-monospace, Menlo, Consolas, monospace;`,
      close,
      element("div", "font-size: 1.25em; font-weight: 700;", `The build failed with ${count}`),
      ...items,
    );
    overlay.id = "kosh-errors";
    overlay.setAttribute("role", "alert");
    document.documentElement.append(overlay);
  }

  new PerformanceObserver(noteResources).observe({ type: "resource", buffered: true });
  addEventListener("load", restoreScroll);
  connect();
})();
