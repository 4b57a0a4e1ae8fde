// Links that lead nowhere, and anything that would run off the paper.
function findFaults() {
  const where = (element) => element.closest("article").id;
  const lost = [...document.querySelectorAll('article a[href^="#"]')]
    .filter((link) => !document.getElementById(decodeURIComponent(link.hash.slice(1))))
    .map((link) => `${where(link)}: the link ${link.hash} lands nowhere`);
  const wide = [...document.querySelectorAll("article > *")]
    .filter((block) => block.scrollWidth > document.body.clientWidth + 1)
    .map((block) => `${where(block)}: too wide for the page: ${block.textContent.trim().slice(0, 60)}`);
  return [...lost, ...wide];
}

// A cell may begin on the page before its term. So point each entry of the index at the term's
// own words, by preference where they are stressed. Failing that, take the cell's first words.
function markTerms() {
  document.querySelectorAll("a[data-term]").forEach((link, number) => {
    const walker = document.createTreeWalker(document.getElementById(link.hash.slice(1)), NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    const visible = texts.filter((text) => !text.parentElement.closest("mjx-container"));
    const stressed = visible.filter((text) => text.parentElement.closest("strong, em"));
    const words = link.dataset.term.match(/[\p{L}\d]+/gu) ?? [];
    const patterns = [words.join("\\W+"), words.toSorted((a, b) => b.length - a.length)[0]];
    const tries = patterns.flatMap((pattern) => [...stressed, ...visible].map((text) => [text, new RegExp(pattern, "i")]));
    const found = [...tries, ...visible.map((text) => [text, /\S/])].find(([text, pattern]) => pattern.test(text.data));
    if (!found) return;
    const [text, pattern] = found;
    const range = new Range();
    range.setStart(text, text.data.search(pattern));
    range.setEnd(text, range.startOffset + text.data.slice(range.startOffset).search(/\s|$/));
    range.surroundContents(Object.assign(document.createElement("span"), { id: `term-${number}` }));
    link.href = `#term-${number}`;
  });
}

function listHeadings() {
  const links = [...document.querySelectorAll("nav a")];
  return links.map((link) => [link.matches(".level1") ? 1 : 2, link.hash.slice(1), link.firstChild.textContent]);
}

function fillInPages(pages) {
  for (const link of document.querySelectorAll("a:has(> .number)")) {
    const page = pages[link.hash.slice(1)];
    if (!page) throw new Error(`The draft has no page for ${link.hash}.`);
    link.querySelector(".number").textContent = page;
  }
}
