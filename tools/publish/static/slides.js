// Start the deck once its maths is drawn.
window.afterMaths = () => {
  // The speaker's window lacks the style that hides this copy for screen readers.
  document.querySelectorAll(".notes mjx-assistive-mml").forEach((copy) => copy.remove());
  const { width, height } = document.querySelector(".reveal").dataset;
  return Reveal.initialize({
    width: Number(width),
    height: Number(height),
    margin: 0,
    maxScale: 4,
    center: false,
    controls: false,
    hash: true,
    hashOneBasedIndex: true,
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
