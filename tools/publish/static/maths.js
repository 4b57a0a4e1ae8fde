// MathJax's settings for the decks and the PDF. The class "typeset" says that a page is finished.
window.MathJax = {
  // Without these two packages a mistake in a formula is an error that the checks can find.
  tex: { packages: { "[-]": ["noerrors", "noundefined"] } },
  chtml: { matchFontHeight: false, scale: 1.05 },
  options: { enableMenu: false },
  startup: {
    elements: [...document.querySelectorAll(".math")],
    async pageReady() {
      await MathJax.startup.defaultPageReady();
      await Promise.all([...document.fonts].map((font) => font.load()));
      await window.afterMaths?.();
      document.documentElement.classList.add("typeset");
    },
  },
};
