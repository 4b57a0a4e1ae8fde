// The browser's side of live.py: shows frames, and reports the pointer over grabbable panels.

const REST_MS = 300; // longer than a Player's beat, so that playing draws only drafts
const LATE_MS = 1500; // longer than a frame takes
const NOTICES = {
  late: "This picture is out of date until the kernel is free. If the kernel has stopped, run this cell again.",
  gone: "This picture no longer follows the controls, because its kernel has gone. Run the cells above and then this cell to use it.",
};

/** Keeps one message in flight. What is said meanwhile is merged, and the latest wins. */
function courier(model, whenFree) {
  let awaited = null;
  let held = null;
  const flush = () => {
    if (awaited !== null || held === null) return;
    awaited = Math.random().toString(36);
    model.send({ ...held, id: awaited });
    held = null;
  };
  model.on("msg:custom", ({ answered }) => {
    if (answered !== awaited) return;
    awaited = null;
    flush();
    if (awaited === null) whenFree();
  });
  return {
    busy: () => awaited !== null,
    say(message) {
      held = { ...held, ...message };
      flush();
    },
  };
}

/** An element to lay over a panel, which reports presses and drags as fractions of the image. */
function grip(panel, image, say) {
  const element = document.createElement("div");
  element.className = "soctei-grip";
  const place = (event) => {
    const { left, top, width, height } = image.getBoundingClientRect();
    return [(event.clientX - left) / width, (event.clientY - top) / height];
  };
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    event.preventDefault(); // or JupyterLab selects the cell, and may scroll to it
    element.setPointerCapture(event.pointerId);
    say({ panel, press: place(event), pointer: place(event) });
  });
  element.addEventListener("pointermove", (event) => {
    if (event.isPrimary && element.hasPointerCapture(event.pointerId)) {
      say({ pointer: place(event) });
    }
  });
  return element;
}

/** ipywidgets gives a slider's handle and readout no name, nor the buttons of a Player. */
function nameControls(box) {
  for (const slider of box.querySelectorAll(".widget-slider")) {
    const label = slider.querySelector(".widget-label").textContent;
    slider.querySelector(".noUi-handle")?.setAttribute("aria-label", label);
    slider.querySelector(".widget-readout")?.setAttribute("role", "textbox");
    slider.querySelector(".widget-readout")?.setAttribute("aria-label", `${label}, as a number`);
  }
  for (const play of box.querySelectorAll(".widget-play")) {
    const names = ["Play or pause", "Stop and rewind", "Repeat"];
    play.querySelectorAll("button").forEach((b, i) => b.setAttribute("aria-label", names[i]));
  }
}

/** Look after the explorer round the screen, once it is on the page. Returns how to stop. */
function adopt(screen, whenMoved) {
  let box = null;
  let setting = null;
  function look() {
    nameControls(box);
    const controls = [...box.querySelectorAll(".widget-readout, select")];
    const before = setting;
    setting = controls.map((control) => control.value ?? control.textContent);
    if (before?.some((value, i) => value && value !== setting[i])) whenMoved();
  }
  const changes = new MutationObserver(look);
  const arrival = new ResizeObserver(() => {
    box = screen.closest(".soctei-explorer");
    if (!box) return;
    arrival.disconnect();
    look();
    changes.observe(box, { childList: true, subtree: true });
    box.addEventListener("change", look);
    box.addEventListener("click", ({ target }) => target.closest(".soctei-scene button") && whenMoved());
  });
  arrival.observe(screen);
  return () => [arrival, changes].forEach((observer) => observer.disconnect());
}

/**
 * The notes that live.css lays over a picture that is out of date. A move need not lead to a new
 * frame, so before the kernel is called late it is asked for any answer at all, by `ask`.
 */
function notices(screen, ask) {
  for (const [cause, textContent] of Object.entries(NOTICES)) {
    const look = { className: `soctei-notice soctei-${cause}`, role: "status", textContent };
    screen.append(Object.assign(document.createElement("div"), look));
  }
  let timers = [];
  return {
    behind() {
      if (timers.length) return;
      const late = () => (screen.dataset.late = true);
      timers = [setTimeout(ask, LATE_MS / 2), setTimeout(late, LATE_MS)];
    },
    caughtUp() {
      timers.splice(0).forEach((timer) => clearTimeout(timer));
      screen.dataset.late = false;
    },
  };
}

function render({ model, el }) {
  const screen = el.appendChild(document.createElement("div"));
  screen.className = "soctei-screen";
  screen.style.width = `${model.get("width")}px`;
  const image = screen.appendChild(new Image());
  image.alt = model.get("alt");
  image.draggable = false;

  // A draft is replaced by a sharp frame once nothing has happened for a moment.
  let timer = null;
  let owed = false;
  const { behind, caughtUp } = notices(screen, () => say({}));
  const post = courier(model, () => {
    caughtUp();
    wait();
  });
  function wait() {
    clearTimeout(timer);
    screen.dataset.busy = post.busy();
    screen.dataset.settled = !owed && !post.busy();
    if (!owed || post.busy()) return;
    timer = setTimeout(() => {
      owed = false;
      say({ rest: (devicePixelRatio * image.clientWidth) / model.get("width") });
    }, REST_MS);
  }
  function say(message) {
    if (message.pointer) behind();
    post.say(message);
    wait();
  }

  const grips = new Map();
  function show() {
    const { file, draft, panels } = model.get("shown");
    const old = image.src;
    image.src = URL.createObjectURL(new Blob([file], { type: draft ? "image/jpeg" : "image/png" }));
    URL.revokeObjectURL(old);
    image.dataset.draft = owed = draft;
    caughtUp();
    for (const { panel, box, turns } of panels) {
      if (!grips.has(panel)) grips.set(panel, screen.appendChild(grip(panel, image, say)));
      const [left, top, right, bottom] = box.map((share) => 100 * share);
      grips.get(panel).style.inset = `${top}% ${100 - right}% ${100 - bottom}% ${left}%`;
      grips.get(panel).dataset.turns = turns;
    }
    wait();
  }
  model.on("change:shown", show);
  show();

  const leave = adopt(screen, behind);
  return () => {
    leave();
    caughtUp();
    clearTimeout(timer);
    URL.revokeObjectURL(image.src);
  };
}

export default { render };
