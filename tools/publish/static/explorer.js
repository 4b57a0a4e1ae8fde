// Explorers without a kernel. shooting.py describes the film.
// A scene is a full grid, so every setting that its controls can make has a frame.
// A setting lists, for each control, the place of its value among the scene's values.
(() => {
  const PLAY_MS = 220;
  const NOTE = "A scene has only a few settings. In JupyterLab you can choose any setting.";

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const least = (items, cost) => items.reduce((best, item) => (cost(item) < cost(best) ? item : best));

  class Explorer {
    constructor(root) {
      this.root = root;
      this.film = JSON.parse(root.dataset.film);
      this.shown = 0;
      this.buttons = this.film.scenes.map(({ name, opening }, number) =>
        element("button", { type: "button", onclick: () => this.change(opening, number) }, name),
      );
      this.controls = element("div", { className: "soctei-controls" });
      this.trouble = element("p", { className: "soctei-trouble", role: "alert" });
      const chooser = element("div", { className: "soctei-scene", role: "group", ariaLabel: "Scenes" }, ...this.buttons);
      root.prepend(chooser, this.controls);
      root.append(this.trouble, element("p", { className: "soctei-note" }, NOTE));
      this.show(this.film.scenes[0].opening, 0);
    }

    // What the reader does is announced, so that a deck can repeat it in its other windows.
    change(setting, number = this.number) {
      this.show(setting, number);
      this.root.dispatchEvent(new Event("soctei-change", { bubbles: true }));
    }

    show(setting, number) {
      if (number !== this.number) this.enter(number);
      this.setting = setting;
      this.updates.forEach((update) => update());
      this.load();
    }

    enter(number) {
      this.number = number;
      this.scene = this.film.scenes[number];
      this.updates = [];
      this.buttons.forEach((button, k) => (button.ariaPressed = k === number));
      this.controls.replaceChildren(...this.film.controls.map((control, k) => this.row(control, k)));
      const grips = this.film.grips.filter((grip) => grip.controls.some((k) => this.scene.values[k].length > 1));
      const panels = [...new Set(grips.map((grip) => `${grip.box}`))];
      for (const stage of this.root.querySelectorAll(".soctei-stage")) {
        stage.querySelectorAll("div").forEach((old) => old.remove());
        for (const box of panels) this.addPad(stage, grips.filter((grip) => `${grip.box}` === box));
      }
    }

    frame(setting = this.setting) {
      return this.scene.frames[setting.reduce((index, place, k) => index * this.scene.values[k].length + place, 0)];
    }

    row({ label, kind }, k) {
      const values = this.scene.values[k];
      const name = element("span", {}, label);
      const value = element("span", { className: "soctei-value" }, values[0]);
      if (values.length === 1) {
        const lock = element("span", { className: "soctei-lock", role: "img", ariaLabel: "Locked", title: "Locked in this scene" });
        return element("div", { className: "soctei-locked" }, lock, name, value);
      }
      const input =
        kind === "choice"
          ? element("select", {}, ...values.map((text, place) => new Option(text, place)))
          : element("input", { type: "range", min: 0, max: values.length - 1 });
      input.ariaLabel = label;
      input.addEventListener("input", () => this.change(this.setting.with(k, Number(input.value))));
      this.updates.push(() => {
        input.value = this.setting[k];
        value.textContent = values[this.setting[k]];
        if (kind !== "choice") input.ariaValueText = value.textContent;
      });
      Object.assign(value, { ariaHidden: true, hidden: kind === "choice" });
      value.style.minWidth = `${Math.max(...values.map((text) => text.length))}ch`;
      const row = element("div", {}, element("label", {}, name, input), value);
      if (kind === "player") row.append(this.playButton(input, k));
      return row;
    }

    playButton(input, k) {
      const button = element("button", { type: "button" });
      const ended = () => this.setting[k] === Number(input.max);
      let timer = null;
      const run = (on) => {
        clearInterval(timer);
        timer = on ? setInterval(step, PLAY_MS) : null;
        button.textContent = on ? "❚❚" : "▶\uFE0E";
        button.ariaLabel = `${on ? "Pause" : "Play"} ${input.ariaLabel}`;
      };
      const step = () => {
        // The button is out of sight once another scene is chosen or the slide is turned.
        if (!button.offsetParent || ended()) run(false);
        else if (!this.loading) this.change(this.setting.with(k, this.setting[k] + 1));
      };
      button.addEventListener("click", () => {
        if (!timer && ended()) this.change(this.setting.with(k, 0));
        run(!timer);
      });
      input.addEventListener("input", () => run(false));
      run(false);
      return button;
    }

    // One request at a time, and the latest wins, so a slow line builds up no queue.
    async load() {
      if (this.loading) return;
      this.loading = true;
      const images = this.root.querySelectorAll(".soctei-stage img");
      const lost = () => "This frame could not be loaded. Is the folder “frames” complete?";
      while (this.shown !== this.frame()) {
        this.shown = this.frame();
        const src = `${this.root.dataset.frames}/${this.shown}.webp`;
        for (const image of images) Object.assign(image, { src, loading: "eager" }); // a hidden lazy image never loads
        this.trouble.textContent = await images[0].decode().then(() => "", lost);
        const words = this.film.words[this.shown].map((k) => element("p", {}, this.film.texts[k]));
        this.root.querySelector(".soctei-words").replaceChildren(...words);
      }
      this.loading = false;
    }

    // One pad covers a panel, for all its grips. A press takes the nearest point, if there is any.
    addPad(stage, grips) {
      const points = grips.filter((grip) => grip.at);
      const pad = element("div", { className: `soctei-grip soctei-${points.length ? "point" : "turn"}` });
      const [left, top, right, bottom] = grips[0].box;
      pad.style.inset = [top, 1 - right, 1 - bottom, left].map((share) => `${100 * share}%`).join(" ");
      pad.dataset.preventSwipe = ""; // or reveal.js turns the slide
      stage.append(pad);
      for (const grip of points) {
        const handle = pad.appendChild(element("div", { className: "soctei-handle" }));
        this.updates.push(() => {
          const [x, y] = grip.at[this.frame()] ?? [];
          handle.hidden = x === undefined;
          handle.style.inset = `${(100 * (y - top)) / (bottom - top)}% auto auto ${(100 * (x - left)) / (right - left)}%`;
        });
      }
      pad.addEventListener("pointerdown", (start) => {
        if (start.button) return;
        start.preventDefault();
        pad.setPointerCapture(start.pointerId);
        const before = this.setting;
        const gap = (grip, setting, pointer) => {
          const [across, down] = grip.at[this.frame(setting)] ?? [9, 9];
          const { x, y, width, height } = stage.getBoundingClientRect();
          return Math.hypot(x + across * width - pointer.x, y + down * height - pointer.y);
        };
        const grip = points.length ? least(points, (point) => gap(point, before, start)) : grips[0];
        const miss = grip.at ? gap : this.turning(pad, start);
        const follow = (pointer) => this.change(least(this.reach(grip), (setting) => miss(grip, setting, pointer)));
        pad.onpointermove = pad.onpointerup = follow;
        // A finger may turn out to be scrolling the page. Then it must leave the setting as it was.
        pad.onpointercancel = () => this.change(before);
        if (start.pointerType !== "touch") follow(start);
      });
      pad.addEventListener("lostpointercapture", () => (pad.onpointermove = pad.onpointerup = null));
    }

    // The present setting, then those that differ from it only in the grip's own controls.
    reach(grip) {
      const vary = (settings, k) => settings.flatMap((setting) => this.scene.values[k].map((_, place) => setting.with(k, place)));
      return [this.setting, ...grip.controls.reduce(vary, [this.setting])];
    }

    // By how many degrees a view misses the one that a drag asks for. The turn wraps round.
    turning(pad, start) {
      const before = this.setting;
      const { width, height } = pad.getBoundingClientRect();
      return (grip, setting, pointer) => {
        const dragged = [(pointer.x - start.x) / width, (pointer.y - start.y) / height];
        const [turn, tilt] = grip.controls.map((k, way) => {
          const degrees = this.scene.values[k];
          return Math.abs(degrees[setting[k]] - degrees[before[k]] - grip.rates[way] * dragged[way]);
        });
        return 180 - Math.abs((turn % 360) - 180) + tilt;
      };
    }
  }

  document.addEventListener("DOMContentLoaded", () => {
    for (const root of document.querySelectorAll(".soctei-explorer[data-film]")) root.explorer = new Explorer(root);
  });
})();
