// Shows the buttons of `partials/search.html`, and opens the dialog. A build links this and the
// modules that it imports into one file; `formats/search/script.rs` says what style that needs.

import { SearchDialog } from "./dialog.js";

/** @type {NodeListOf<HTMLButtonElement>} */
const buttons = document.querySelectorAll("button.search-button");
/** @type {SearchDialog | undefined} */
let dialog;

/** @param {HTMLButtonElement} button */
function openFrom({ dataset }) {
  dialog ??= new SearchDialog();
  dialog.open({ within: dataset.within, without: dataset.without?.split("\n") });
}

/** @param {KeyboardEvent} event */
function isShortcut(event) {
  // Some keyboards need AltGr, which counts as Ctrl and Alt, for a slash.
  const isCommand = (event.ctrlKey && !event.altKey) || event.metaKey;
  if (isCommand) return event.key === "k";
  const [target] = event.composedPath();
  const isTyping = target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));
  return event.key === "/" && !isTyping;
}

for (const button of buttons) {
  button.addEventListener("click", () => openFrom(button));
  button.hidden = false;
}

addEventListener("keydown", (event) => {
  if (buttons.length === 0 || event.defaultPrevented || !isShortcut(event)) return;
  event.preventDefault();
  openFrom(buttons[0]);
});

// The back button can restore a page as it was left.
addEventListener("pagehide", () => dialog?.root.close());
