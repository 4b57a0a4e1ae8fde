// In a chapter: a box and a Check button for each checked question, and Edit and Run for other cells.
(() => {
  const { facts, served, make, button, download, runner } = study;
  if (!served) return;
  const cells = [...document.querySelectorAll("div.cell[data-id]")].map((element) => {
    const original = element.querySelector(".cell_input pre").textContent.replace(/\n$/, "");
    return { ...element.dataset, element, original, lastRun: original };
  });
  // sympy takes seconds to import, so Python does that while the reader reads the first verdict.
  const afterwards = cells.some((cell) => /\bsympy\b/.test(cell.original)) ? "import sympy" : "";

  function editor(cell, label) {
    const box = make("textarea", { ariaLabel: label, spellcheck: false, wrap: "off", className: "soctei-code" });
    for (const name of ["autocapitalize", "autocomplete", "autocorrect"]) box.setAttribute(name, "off");
    const fit = () => (box.rows = box.value.split("\n").length + 1);
    box.addEventListener("input", fit);
    box.addEventListener("keydown", (event) => {
      event.stopPropagation(); // the theme turns pages with the arrow keys
      if (event.key !== "Enter" || event.isComposing) return;
      const line = box.value.slice(0, box.selectionStart).split("\n").pop();
      const indent = line.match(/^ */)[0] + (line.trimEnd().endsWith(":") ? "    " : "");
      if (document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
    });
    const set = (text) => {
      if (box.value !== text) box.value = text;
      fit();
    };
    set(cell.original);
    return [box, set];
  }

  // Later cells see a cell as it was last run without an error, as they would in a notebook.
  function running(cell, words, box, done) {
    const earlier = () => cells.slice(0, cells.indexOf(cell)).map((other) => other.lastRun);
    const message = () => ({ request: ["run", earlier(), box.value], afterwards });
    return runner(words, message, (reply, { request: [, , source] }) => {
      if (!reply.error) cell.lastRun = source;
      done(reply, source);
    });
  }

  // Going back to the original can be undone, so that a slip loses nothing.
  function restorer(cell, box, set, changed) {
    let typed = null;
    const label = () => (restore.textContent = typed === null ? "Restore original" : "Undo restore");
    const restore = button("Restore original", () => {
      const next = typed ?? cell.original;
      typed = typed === null && box.value !== cell.original ? box.value : null;
      cell.lastRun = cell.original;
      set(next);
      label();
      changed();
    });
    box.addEventListener("input", () => {
      typed = null;
      label();
    });
    return restore;
  }

  function question(cell) {
    const [box, set] = editor(cell, `Your answer to ${cell.question}`);
    const save = (status) => {
      const trouble = answers.keep({ [cell.checker]: { source: box.value, status } });
      if (trouble) result.append(make("p", {}, trouble));
    };
    const { go, halt, result } = running(cell, "Check", box, (reply, source) => {
      if (source !== box.value) result.append("You have changed the answer since. Check it again.");
      else if (source !== cell.original) save(reply.status === "blank" ? "unchecked" : (reply.status ?? "unchecked"));
      if (!reply.status && !reply.error) result.append(" To get a verdict, keep check(…) as the last line.");
    });
    const changed = () => {
      if (halt.hidden) result.replaceChildren();
      save("unchecked");
    };
    box.addEventListener("input", changed);
    answers.watch((all) => {
      const answer = all[cell.checker];
      if (!answer || answer.source === box.value) return;
      set(answer.source);
      const said = { right: "This answer was right when last checked.", wrong: "This answer was not yet right." };
      result.replaceChildren(said[answer.status] ?? "");
    });
    const buttons = make("div", { className: "soctei-buttons" }, go, halt, restorer(cell, box, set, changed));
    cell.element.classList.add("soctei-exercise");
    cell.element.replaceChildren(box, buttons, result);
  }

  function runnable(cell) {
    const [box, set] = editor(cell, "Code of this cell");
    const input = cell.element.querySelector(".cell_input");
    const edit = button("Edit", () => {
      open(true);
      box.focus();
    });
    const { go, halt, result } = running(cell, "Run", box, () => {
      cell.element.classList.add("soctei-rerun");
      restore.hidden = false;
    });
    const restore = restorer(cell, box, set, () => {
      cell.element.classList.remove("soctei-rerun");
      result.replaceChildren();
      open(box.value !== cell.original);
    });
    function open(editing) {
      cell.element.classList.toggle("soctei-editing", editing);
      edit.hidden = editing;
      restore.hidden &&= !editing;
    }
    restore.hidden = true;
    cell.element.classList.add("soctei-runnable");
    input.after(box, make("div", { className: "soctei-buttons" }, go, halt, edit, restore), result);
  }

  async function notebook() {
    try {
      const response = await fetch(`${facts.chapter}.ipynb`);
      const [book, all] = [await response.json(), answers.all()];
      for (const stored of book.cells) {
        const cell = cells.find(({ id }) => id === stored.id);
        const source = all[cell?.checker]?.source;
        if (source && source !== cell.original) Object.assign(stored, { source, outputs: [], execution_count: null });
      }
      download(`${facts.chapter}.ipynb`, book);
    } catch {
      answers.notice.textContent = "The notebook could not be fetched. Check your connection and try again.";
    }
  }

  for (const cell of cells) {
    if (cell.why) cell.element.querySelector(".cell_input").after(make("p", { className: "soctei-why" }, cell.why));
    else if (cell.checker) question(cell);
    else runnable(cell);
  }
  document.querySelector("article").append(answers.toolbar(button("Download this chapter with my answers", notebook)));
})();
