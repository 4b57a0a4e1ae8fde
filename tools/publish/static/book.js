// What the book adds to its theme, chiefly for a phone.
(() => {
  const SCROLLERS = "div.math, pre, .cell_output .output, .pst-scrollable-table-container";

  // Whatever is wider than the column scrolls sideways, and the keyboard can reach it to do so.
  function fit() {
    const article = document.querySelector(".bd-article");
    const inline = [...article.querySelectorAll("span.math:has(mjx-math)")];
    const room = (formula) => formula.closest("p, li, td, th, dd, div").clientWidth;
    const wide = inline.map((formula) => formula.querySelector("mjx-math").offsetWidth > room(formula) - 8);
    inline.forEach((formula, k) => formula.classList.toggle("wide", wide[k] && room(formula) > 0));
    const boxes = [...article.querySelectorAll(`${SCROLLERS}, span.wide`)];
    for (const box of boxes.filter((box) => box.scrollWidth > box.clientWidth)) box.tabIndex = 0;
  }

  const button = (words, onclick) => Object.assign(document.createElement("button"), { type: "button", textContent: words, onclick });

  // Show a picture over the whole window, at a size that can be read. It scrolls if it must.
  function enlarge({ src, alt }) {
    const dialog = Object.assign(document.createElement("dialog"), { className: "enlarged", ariaLabel: "Enlarged picture" });
    const scroller = Object.assign(document.createElement("div"), { tabIndex: 0 });
    scroller.append(Object.assign(new Image(), { src, alt }));
    dialog.append(button("Close", null), scroller);
    dialog.onclick = () => dialog.close();
    dialog.onclose = () => dialog.remove();
    document.body.appendChild(dialog).showModal();
  }

  function offerEnlarging() {
    for (const image of document.querySelectorAll(".bd-article img:not(.soctei-tiles *, a *)")) {
      const explorer = image.closest(".soctei-explorer");
      const offer = Object.assign(button("Enlarge", () => enlarge(image)), { className: "enlarge" });
      (explorer ?? image).after(offer);
      if (!explorer) image.addEventListener("click", () => enlarge(image));
    }
  }

  document.documentElement.classList.toggle("on-disk", location.protocol === "file:");
  document.addEventListener("DOMContentLoaded", offerEnlarging);
  // The theme leaves its drawers open over the section that was chosen in them.
  addEventListener("click", ({ target }) => target.closest("a[href]")?.closest("dialog")?.close(), true);

  addEventListener("load", async () => {
    // The theme's label for this button leaves out words that the button shows.
    document.querySelectorAll(".search-button-field").forEach((field) => (field.ariaLabel = null));
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    const article = document.querySelector(".bd-article");
    if (article) new ResizeObserver(() => requestAnimationFrame(fit)).observe(article);
  });
})();
