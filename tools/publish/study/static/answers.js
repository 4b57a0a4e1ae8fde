// The reader's answers, kept in the browser and in files as
//   {"format": "soctei-answers", "version": 1, "answers": {CHECKER: {"source": …, "status": …}}}.
// A checker's name belongs to one question for ever, so the answers survive a rebuilt book.
const answers = (() => {
  const { make, button, download } = study;
  const KEY = "soctei-answers";
  const VERSION = 1;
  const wrapped = (all) => ({ format: KEY, version: VERSION, answers: all });
  const notice = make("p", { className: "soctei-notice tex2jax_ignore mathjax_ignore" });
  notice.setAttribute("role", "status");
  const unsaved = {}; // what the browser would not store, kept for this visit

  function parsed(text) {
    let stored;
    try {
      stored = JSON.parse(text);
    } catch {
      throw new Error("it is not JSON");
    }
    if (stored?.format !== KEY || !stored.answers) throw new Error("it is not a file of answers from this book");
    if (stored.version !== VERSION) throw new Error("it comes from a later edition of the book");
    return Object.fromEntries(
      Object.entries(stored.answers).map(([name, answer]) => {
        if (!/^\w+\.\w+$/.test(name) || typeof answer?.source !== "string") throw new Error("it is damaged");
        const status = ["right", "wrong"].includes(answer.status) ? answer.status : "unchecked";
        return [name, { source: answer.source, status }];
      }),
    );
  }

  const stored = () => parsed(localStorage.getItem(KEY) ?? JSON.stringify(wrapped({})));

  function all() {
    try {
      return { ...stored(), ...unsaved };
    } catch {
      return { ...unsaved };
    }
  }

  // Reading first keeps what another tab saved, and never replaces a store that cannot be read.
  function keep(changes) {
    Object.assign(unsaved, changes);
    try {
      localStorage.setItem(KEY, JSON.stringify(wrapped({ ...stored(), ...unsaved })));
      for (const name in unsaved) delete unsaved[name];
      return "";
    } catch (error) {
      return `This browser's store cannot be used (${error.message}). Download your answers before you leave.`;
    }
  }

  function load(text) {
    const [theirs, ours] = [parsed(text), all()];
    const clashing = Object.keys(theirs).filter((name) => ours[name] && ours[name].source !== theirs[name].source);
    const question = `${clashing.length} of the file's answers differ from those in this browser. Replace this browser's? Cancel keeps them, and loads only the rest.`;
    const passed = clashing.length && !confirm(question) ? clashing : [];
    for (const name of passed) delete theirs[name];
    const trouble = keep(theirs);
    dispatchEvent(new Event("soctei-answers"));
    return trouble || `Answers loaded: ${Object.keys(theirs).length}. Nothing was run.`;
  }

  function toolbar(...more) {
    const chooser = make("input", { type: "file", accept: ".json,application/json", hidden: true });
    chooser.onchange = async () => {
      const [file] = chooser.files;
      try {
        if (file.size > 2e6) throw new Error("it is too large to be a file of answers");
        notice.textContent = load(await file.text());
      } catch (error) {
        notice.textContent = `${file.name} was not loaded: ${error.message}. Your answers are unchanged.`;
      }
      chooser.value = "";
    };
    const save = button("Download my answers", () => download("soctei-answers.json", wrapped(all())));
    const open = button("Load answers", () => chooser.click());
    const buttons = make("div", { className: "soctei-buttons" }, save, open, chooser, ...more);
    return make("div", { className: "soctei-answers" }, buttons, notice);
  }

  // Call `refresh` now, and whenever a loaded file, another tab or a return to the page may change the answers.
  function watch(refresh) {
    for (const event of ["soctei-answers", "storage", "pageshow"]) addEventListener(event, () => refresh(all()));
    refresh(all());
  }

  return { all, keep, toolbar, watch, notice };
})();
