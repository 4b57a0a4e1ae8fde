// What the pages share: small helpers, and the worker in which Python runs.
// Text from a reader, a file or Python enters a page only as text nodes, never as HTML.
const study = (() => {
  const facts = JSON.parse(document.querySelector("meta[name=soctei-study]").content);
  const served = location.protocol.startsWith("http") && "Worker" in window && "WebAssembly" in window;
  if (served) document.querySelector(".soctei-offline")?.remove();

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }
  const button = (words, onclick) => make("button", { type: "button", onclick }, words);

  function download(name, value) {
    const file = new Blob([JSON.stringify(value, null, 1)], { type: "application/json" });
    const link = make("a", { href: URL.createObjectURL(file), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  let worker = null;
  let finish = null; // ends the request under way, if there is one

  function stop(error) {
    worker?.terminate();
    worker = null;
    finish?.({ error, output: "" });
  }

  // One request runs at a time. The worker keeps nothing between requests, so ending it loses nothing.
  function ask(message, report) {
    if (finish) stop("Stopped, because you ran something else.");
    worker ??= new Worker(`${facts.root}python/worker.mjs`, { type: "module" });
    const failure = (cause) => stop(`Python could not run: ${cause}\nCheck your connection and try again.`);
    worker.onerror = (event) => failure(event.message ?? "its files could not be fetched.");
    worker.onmessage = ({ data }) => {
      if (data.reply) finish(data.reply);
      else if (data.failed) failure(data.failed);
      else report(data);
    };
    worker.postMessage(message);
    return new Promise((resolve) => {
      finish = (reply) => {
        finish = null;
        resolve(reply);
      };
    });
  }

  // A button that sends `message()` to Python, a Stop button, and the place where the reply is shown.
  function runner(words, message, done = () => {}) {
    const result = make("div", { className: "soctei-result tex2jax_ignore mathjax_ignore" });
    result.setAttribute("role", "status");
    const halt = button("Stop", () => stop("Stopped. What you typed is still here."));
    halt.hidden = true;

    function show({ output, error, status, verdict }) {
      result.replaceChildren();
      if (output) result.append(make("pre", { tabIndex: 0 }, output));
      if (error) result.append(make("pre", { className: "soctei-error", tabIndex: 0 }, error));
      if (verdict) result.append(make("div", { className: `soctei-feedback soctei-${status}` }, verdict));
      if (!result.firstChild) result.append("The cell ran, and shows nothing.");
    }

    const go = button(words, async () => {
      if (!halt.hidden) return;
      const sent = message();
      if (sent.error) return show(sent);
      const doing = make("span", {}, worker ? "Running… " : "Starting Python… ");
      const bar = make("progress", { ariaLabel: "Progress" });
      result.replaceChildren(doing, bar);
      halt.hidden = false;
      const reply = await ask(sent, ({ loaded, total }) => {
        const fetching = `Fetching Python, ${Math.round(total / 1e6)} MB… `;
        const now = !total ? "Running… " : loaded < total ? fetching : "Starting Python… ";
        if (doing.textContent !== now) doing.textContent = now;
        if (loaded < total) bar.value = loaded / total;
        else bar.removeAttribute("value");
      });
      if (document.activeElement === halt) go.focus();
      halt.hidden = true;
      show(reply);
      done(reply, sent);
    });
    go.className = "soctei-go";
    return { go, halt, result };
  }

  return { facts, served, make, button, download, runner };
})();
