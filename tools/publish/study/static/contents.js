// On the contents page: the reader's progress in each chapter.
(() => {
  const { facts, served, make } = study;
  const row = (chapter) => document.querySelector(`article td a[href="notebooks/${chapter}.html"]`)?.closest("tr");
  const chapters = Object.entries(facts.questions).filter(([chapter]) => row(chapter));
  if (!served || !chapters.length) return;
  const table = row(chapters[0][0]).closest("table");
  table.tHead.rows[0].append(make("th", { className: "head", scope: "col" }, "progress"));
  for (const [chapter, names] of chapters) {
    const cell = row(chapter).appendChild(make("td", { className: "soctei-progress" }));
    answers.watch((all) => {
      const right = names.filter((name) => all[name]?.status === "right").length;
      cell.textContent = names.length ? `${right} of ${names.length} right` : "";
    });
  }
  (table.closest(".pst-scrollable-table-container") ?? table).after(answers.toolbar());
})();
