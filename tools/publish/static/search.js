// Two changes to Sphinx's search: numbered results come first, and an excerpt is a whole paragraph.
// book.py writes NUMBERED, which has the label, name, page and anchor of each numbered thing.
(() => {
  const tokens = (text) => ` ${(text.toLowerCase().match(/(?:\d+|\bp)\.\d+|[\p{L}\d]+/gu) ?? []).join(" ")} `;

  // How well a query names a result: by its label, by part of that, or by words of its name.
  function rank(query, label, name) {
    const asked = tokens(query.replace(/^\s*eq(uation|\.)?\s*\(?([\dp]+\.\d+)\)?/i, "$2"));
    if (tokens(label) === asked) return 3;
    if (/\d\.\d|p\.\d/.test(asked) && tokens(label).includes(asked)) return 2;
    return asked.trim() && tokens(name).includes(asked) ? 1 : 0;
  }

  const search = Search._performSearch;
  Search._performSearch = (query, stems, excluded, highlighted, objects) => {
    for (const word of highlighted) if (word.length < 2) highlighted.delete(word);
    const numbered = NUMBERED.map(([label, name, page, anchor]) => {
      const title = name ? `${label} (${name})` : label.replace(/^\(/, "Equation (");
      return [page, title, `#${anchor}`, null, rank(query, label, name), page, "title"];
    });
    const found = numbered.filter((result) => result[4]).sort((a, b) => b[4] - a[4]);
    const results = [...search(query, stems, excluded, highlighted, objects), ...found.reverse()]; // the last is shown first
    const pinpointed = new Set(results.filter(([, , anchor]) => anchor).map(([page]) => page));
    return results.filter(([page, , anchor, , score, , kind]) => anchor || kind !== "text" || score >= Scorer.title || !pinpointed.has(page));
  };

  Search.makeSearchSummary = (html, stems, anchor) => {
    const article = new DOMParser().parseFromString(html, "text/html").querySelector("article");
    article.querySelectorAll("details, .soctei-explorer, .chapter-links").forEach((part) => part.remove());
    const start = (anchor && article.ownerDocument.getElementById(anchor.slice(1))) || article;
    const after = (p) => p.contains(start) || start.compareDocumentPosition(p) & Node.DOCUMENT_POSITION_FOLLOWING;
    const paragraphs = [...article.querySelectorAll("p, div.math")].filter(after);
    const hits = (p) => [...stems].filter((stem) => p.textContent.toLowerCase().includes(stem.replace(/i$/, ""))).length;
    const best = anchor ? paragraphs[0] : paragraphs.sort((a, b) => hits(b) - hits(a))[0];
    const summary = Object.assign(document.createElement("div"), { className: "context" });
    if (best) summary.append(best);
    for (const part of summary.querySelectorAll("a, img")) part.replaceWith(...part.childNodes);
    const typeset = () => MathJax.typesetPromise([summary]);
    setTimeout(() => (MathJax.startup.promise = MathJax.startup.promise.then(typeset)));
    return summary;
  };
  // A page on the disk may not read another.
  DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = location.protocol !== "file:";
})();
