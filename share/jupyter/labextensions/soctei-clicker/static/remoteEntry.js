// Lets any clicker work a notebook that jupyterlab-deck is showing. Settings cannot do this: the
// deck moves by cells, its keys lose to JupyterLab's, and it shows nothing while a note is selected.
// The plugin imports nothing, so it is written in the form that JupyterLab's builder would give it.
(() => {
  const TURNS = { PageDown: 1, ArrowRight: 1, ArrowDown: 1, " ": 1, PageUp: -1, ArrowLeft: -1, ArrowUp: -1 };
  const BLANKS = ["b", "B", "."];

  const kind = (cell) => cell.model.getMetadata("slideshow")?.slide_type;
  const isShown = (cell) => !["notes", "skip"].includes(kind(cell));
  const isStop = (cell, index) =>
    ["slide", "subslide", "fragment"].includes(kind(cell)) || (index === 0 && isShown(cell));
  const places = (notebook, test) => notebook.widgets.flatMap((cell, i) => (test(cell, i) ? [i] : []));

  /** The notebook that is being presented, if there is one. */
  function presented(app) {
    const notebook = app.shell.currentWidget?.content;
    const presenting = document.body.dataset.jpDeckMode === "presenting";
    return presenting && notebook?.hasClass?.("jp-Notebook") ? notebook : null;
  }

  function select(notebook, index) {
    notebook.mode = "command";
    notebook.deselectAll();
    notebook.activeCellIndex = index;
    notebook.activeCell.node.focus({ preventScroll: true });
  }

  function turn(notebook, by) {
    const stops = places(notebook, isStop);
    const next = stops[stops.findLastIndex((index) => index <= notebook.activeCellIndex) + by];
    if (next !== undefined) select(notebook, next);
  }

  /** Shift+Enter stays on the slide, so that the audience sees the output. */
  function run(app, notebook) {
    const next = places(notebook, isShown).find((index) => index > notebook.activeCellIndex);
    app.commands.execute("notebook:run-cell");
    if (next !== undefined && !isStop(notebook.widgets[next], next)) select(notebook, next);
  }

  /** Mend whatever would leave the screen empty, however it came about. */
  function keepInSight(app) {
    const notebook = presented(app);
    if (!notebook?.activeCell) return;
    if (notebook.widgets.some((cell) => cell.headingCollapsed)) {
      app.commands.execute("notebook:expand-all-headings");
    }
    if (isShown(notebook.activeCell)) return;
    const shown = places(notebook, isShown);
    const nearest = shown.findLast((index) => index < notebook.activeCellIndex) ?? shown[0];
    if (nearest !== undefined) select(notebook, nearest);
  }

  const curtain = Object.assign(document.createElement("div"), {
    className: "soctei-curtain",
    style: "position: fixed; inset: 0; z-index: 100000; background: black",
    onclick: () => curtain.remove(),
  });

  function hearKey(app, event) {
    const { key, target } = event;
    const notebook = presented(app);
    if (!notebook || event.ctrlKey || event.metaKey || event.altKey) return;
    if (target.closest(".jp-Dialog, .lm-Menu, .lm-CommandPalette")) return;
    const runs = key === "Enter" && event.shiftKey;
    const typing = target.matches(":read-write");
    const sliding = target.matches("[role=slider]") && /^(Arrow|Home|End)/.test(key);
    if ((typing || sliding) && !runs && key !== "F5") return;
    if (key === "Shift" || /^F(?!5)\d/.test(key)) return;

    const wasBlank = curtain.isConnected;
    curtain.remove();
    if (key === "Escape") return;
    event.stopPropagation(); // so that none of JupyterLab's shortcuts edits the notebook
    const choosing = target.matches("select") && /^(Arrow|Home|End|Enter| )/.test(key);
    const pressing = target.matches("button, a, summary, input") && ["Enter", " "].includes(key);
    if (!runs && (key === "Tab" || choosing || pressing)) return;
    event.preventDefault(); // F5 included, which a clicker sends to start a show

    if (runs) run(app, notebook);
    else if (key in TURNS) turn(notebook, key === " " && event.shiftKey ? -1 : TURNS[key]);
    else if (BLANKS.includes(key) && !wasBlank) document.body.append(curtain);
  }

  /** The arrows on the screen turn whole slides too. */
  function hearClick(app, event) {
    const notebook = presented(app);
    const arrow = event.target.closest?.(".jp-Deck-Remote [class*=direction-]");
    if (!notebook || !arrow) return;
    event.stopPropagation();
    turn(notebook, /-(forward|down)\b/.test(arrow.className) ? 1 : -1);
  }

  const plugin = {
    id: "soctei-clicker:plugin",
    autoStart: true,
    activate(app) {
      const mend = () => keepInSight(app);
      const watch = () => {
        presented(app)?.activeCellChanged.connect(mend); // connecting twice has no effect
        mend();
      };
      new MutationObserver(watch).observe(document.body, { attributeFilter: ["data-jp-deck-mode"] });
      app.shell.currentChanged?.connect(watch);
      window.addEventListener("keydown", (event) => hearKey(app, event), true);
      window.addEventListener("click", (event) => hearClick(app, event), true);
    },
  };

  (window._JUPYTERLAB ??= {})["soctei-clicker"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
