// @ts-check
// Conveniences only: every page reads the same without this file.

for (const heading of document.querySelectorAll(".prose :is(h2, h3, h4)[id]")) {
  const anchor = document.createElement("a");
  anchor.className = "anchor";
  anchor.href = `#${encodeURIComponent(heading.id)}`;
  anchor.setAttribute("aria-label", "Link to this section");
  heading.append(anchor);
}

// Not every browser lets the keyboard reach a box that scrolls.
const resizes = new ResizeObserver((entries) => {
  for (const { target: box } of entries) {
    if (box.scrollWidth > box.clientWidth) box.setAttribute("tabindex", "0");
  }
});
for (const box of document.querySelectorAll("main :is(pre, table, math[display=block])")) resizes.observe(box);

// The clipboard exists only on HTTPS and localhost.
if (navigator.clipboard) {
  for (const block of document.querySelectorAll(".prose pre:has(> code)")) {
    const button = document.createElement("button");
    button.type = "button";
    button.textContent = "Copy";
    button.setAttribute("aria-live", "polite");
    button.addEventListener("click", async () => {
      button.textContent = await navigator.clipboard
        .writeText(block.textContent)
        .then(() => "Copied", () => "Copy failed");
      setTimeout(() => (button.textContent = "Copy"), 2000);
    });

    // The button sits outside the block, so that it stays put when the code scrolls.
    const frame = document.createElement("div");
    frame.className = "copyable";
    block.before(frame);
    frame.append(block, button);
  }
}
