// JupyterLab ignores the alt text in a PNG output's metadata. This plugin puts it on the image, and
// says so where an image is only the stored picture of an explorer.
// It imports nothing, so it is written by hand in the form that JupyterLab's builder would give it.
(() => {
  const EXPLORER = "Explorer (run this cell"; // as in soctei_lib/_widget_outputs.py
  const seen = new WeakSet();

  const stillNote = () =>
    Object.assign(document.createElement("div"), {
      textContent: "This is a stored picture of an explorer: run this cell to use it.",
      style: "color: var(--jp-content-font-color2); font-style: italic",
    });

  function describe(app) {
    const images = [...document.querySelectorAll(".jp-RenderedImage img:not([alt])")];
    for (const image of images.filter((image) => !seen.has(image))) {
      seen.add(image);
      const cells = [...app.shell.widgets("main")].flatMap((panel) => panel.content?.widgets ?? []);
      const outputs = cells.find((cell) => cell.node?.contains(image))?.model?.outputs?.toJSON() ?? [];
      const output = outputs.find(({ data }) => data?.["image/png"] && image.src.endsWith(data["image/png"]));
      const alt = output?.metadata?.["image/png"]?.alt;
      if (alt) image.alt = alt;
      if (output?.data["text/plain"]?.startsWith?.(EXPLORER)) image.before(stillNote());
    }
  }

  const plugin = {
    id: "soctei-alt-text:plugin",
    autoStart: true,
    activate(app) {
      let timer = null;
      const soon = () => (timer ??= setTimeout(() => ((timer = null), describe(app)), 200));
      new MutationObserver(soon).observe(document.body, { childList: true, subtree: true });
    },
  };

  (window._JUPYTERLAB ??= {})["soctei-alt-text"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
