const inExplorer = (element) => element.closest?.(".soctei-explorer");

// An explorer's control keeps the keys only if the keyboard reached it, and never a clicker's keys.
function shareKeys() {
  addEventListener("click", ({ target, detail }) => {
    if (detail && inExplorer(target) && !target.closest("select")) document.activeElement.blur();
  });
  const release = ({ key, target }) => {
    const spare = target.matches?.("select") && /^(ArrowLeft|ArrowRight| )$/.test(key);
    if (inExplorer(target) && (spare || /^(PageUp|PageDown|Escape)$/.test(key))) target.blur();
  };
  addEventListener("keydown", release, true);
}

// The speaker's window shows the deck in frames. They and the audience's window repeat each other's explorers.
function shareExplorers() {
  const explorers = [...document.querySelectorAll(".soctei-explorer")].map((root) => root.explorer);
  const audience = parent !== window && location.search.includes("receiver") && parent.opener;
  const others = new Set(audience ? [audience] : []);
  const tell = (other, { setting, number }, explorer) => other.postMessage({ explorer, setting, number }, "*");
  explorers.forEach((explorer, k) =>
    explorer.root.addEventListener("soctei-change", () => others.forEach((other) => tell(other, explorer, k))),
  );
  addEventListener("message", ({ data, source }) => {
    if (data?.joining && source.parent.opener === window) {
      others.add(source);
      explorers.forEach((explorer, k) => tell(source, explorer, k));
    } else if (others.has(source)) explorers[data?.explorer]?.show(data.setting, data.number);
  });
  if (audience) audience.postMessage({ joining: true }, "*");
}

// Start the deck once its maths is drawn.
window.afterMaths = () => {
  // The speaker's window lacks MathJax's styles, so it gets the MathML meant for screen readers.
  for (const formula of document.querySelectorAll(".notes mjx-container")) {
    formula.replaceWith(formula.querySelector("math") ?? formula);
  }
  // A link in the notes must not replace the speaker's window, which has no address of its own.
  for (const link of document.querySelectorAll(".notes a[href]")) Object.assign(link, { href: link.href, target: "_blank" });
  shareKeys();
  shareExplorers();
  const { width, height } = document.querySelector(".reveal").dataset;
  return Reveal.initialize({
    width: Number(width),
    height: Number(height),
    margin: 0,
    maxScale: 4,
    center: false,
    controls: true,
    controlsTutorial: false,
    hash: true,
    hashOneBasedIndex: true,
    keyboardCondition: () => !inExplorer(document.activeElement),
    transition: "none",
    scrollActivationWidth: null,
    plugins: [RevealNotes],
  });
};

// By how many pixels each slide's content passes its margins.
function measureSlides() {
  return Reveal.getSlides().map((slide, number) => {
    Reveal.slide(number);
    const sheet = slide.querySelector(".sheet");
    return {
      opening: slide.dataset.opening,
      tall: sheet.scrollHeight - sheet.clientHeight,
      wide: sheet.scrollWidth - sheet.clientWidth,
    };
  });
}
