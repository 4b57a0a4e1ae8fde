"""Start JupyterLab as a learner does, and drive one of its tabs."""

import contextlib
import json
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import nbformat
from nbformat.v4 import new_notebook

from tools.publish.chromium import PATIENCE

PRIVATE = [
    "IPYTHONDIR",
    "JUPYTER_CONFIG_DIR",
    "JUPYTER_DATA_DIR",
    "JUPYTER_RUNTIME_DIR",
    "JUPYTERLAB_SETTINGS_DIR",
    "JUPYTERLAB_WORKSPACES_DIR",
]
OPTIONS = [
    "--no-browser",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.extension_manager=readonly",
]
NO_NEWS = "@jupyterlab/apputils-extension/notification.jupyterlab-settings"
PANEL = "jupyterapp.shell.currentWidget"
SLIDE = f"""async () => {{
    for (const frame of [1, 2]) await new Promise(requestAnimationFrame);
    const notebook = {PANEL}.content, room = notebook.outerNode.getBoundingClientRect();
    const cells = notebook.widgets.filter(({{ node }}) =>
        node.offsetHeight && node.checkVisibility({{ opacityProperty: true }})
        && (node.innerText.trim() || node.querySelector("img")));
    const boxes = cells.map(cell => cell.node.getBoundingClientRect());
    const above = Math.max(0, ...boxes.map(box => room.top - box.top));
    const below = Math.max(0, ...boxes.map(box => box.bottom - room.bottom));
    return {{ ids: cells.map(cell => cell.model.id), cut: Math.floor(above + below) }};
}}"""


def until(condition, complaint):
    """Wait for ``condition`` to return something true, and return that."""
    deadline = time.monotonic() + PATIENCE / 1000
    while not (value := condition()):
        assert time.monotonic() < deadline, complaint
        time.sleep(0.1)
    return value


@contextlib.contextmanager
def serve(home):
    """Run ``soctei-course`` with all its files in ``home``; yield the server's particulars."""
    folders = {name: home / name.lower() for name in PRIVATE}
    settings = folders["JUPYTERLAB_SETTINGS_DIR"] / NO_NEWS
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"fetchNews": "false", "checkForUpdates": False}))
    command = [Path(sys.executable).with_name("soctei-course"), home / "course", "--", *OPTIONS]
    environment = os.environ | {name: str(folder) for name, folder in folders.items()}
    # The plugins are taken from this checkout, because an installation holds only copies of them.
    environment["JUPYTER_PATH"] = str(Path(__file__).parents[2] / "share" / "jupyter")
    log = home / "server.log"

    def announced():
        assert server.poll() is None, log.read_text()
        for file in folders["JUPYTER_RUNTIME_DIR"].glob("jpserver-*.json"):
            # The file appears before it is complete, and before the server listens.
            with contextlib.suppress(json.JSONDecodeError, ConnectionRefusedError):
                particulars = json.loads(file.read_text())
                socket.create_connection(("127.0.0.1", particulars["port"])).close()
                return particulars

    with log.open("w") as stream:
        server = subprocess.Popen(
            command, env=environment, stdin=subprocess.DEVNULL, stdout=stream, stderr=stream
        )
    try:
        yield until(announced, "JupyterLab did not start")
    finally:
        server.terminate()
        try:
            server.wait(60)
        finally:
            server.kill()


class Lab:
    """A browser tab with JupyterLab in it, and one notebook open at a time."""

    def __init__(self, page, server):
        self.page, self.server, self.folder = page, server, Path(server["root_dir"])
        page.goto(f"{server['url']}?token={server['token']}")
        page.wait_for_function("window.jupyterapp")
        page.evaluate("jupyterapp.restored.then(() => null)")
        page.wait_for_function(f"{PANEL}?.context")
        self.first = page.evaluate(f"{PANEL}.context.path")
        self.notebook = page.locator(".jp-NotebookPanel:visible")

    def command(self, name, **arguments):
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, arguments])

    def wait_for_kernel(self):
        self.page.wait_for_function(f"{PANEL}.sessionContext?.session?.kernel?.status === 'idle'")

    def open(self, name):
        """Close the open notebook, unsaved, then open this one and wait for all its cells."""
        self.wait_for_kernel()
        self.page.evaluate(f"""async () => {{
            const panel = {PANEL};
            await panel.sessionContext.shutdown();
            panel.dispose();
        }}""")
        self.command("docmanager:open", path=name)
        self.page.wait_for_function(f"name => {PANEL}?.context?.path === name", arg=name)
        self.wait_for_kernel()
        self.page.wait_for_function(f"{PANEL}.content.widgets.every(cell => !cell.isPlaceholder())")

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.settle()

    def settle(self, *, sharp=True):
        """Wait until the kernel has answered every message that the page has sent or held back.

        With ``sharp``, wait too until each explorer has replaced its draft.
        """
        self.page.evaluate(f"""async () => {{
            const kernel = {PANEL}.sessionContext.session.kernel;
            let heard;
            const listen = (_, {{ msg }}) => {{ heard ||= msg.header.msg_type === "comm_msg" }};
            kernel.anyMessage.connect(listen);
            do {{
                heard = false;
                await kernel.requestExecute({{ code: "", silent: true }}).done;
                await new Promise(requestAnimationFrame);
            }} while (heard);
            kernel.anyMessage.disconnect(listen);
        }}""")
        if sharp:
            self.page.wait_for_function(f"!{PANEL}.node.querySelector('[data-settled=false]')")

    def cells(self):
        """The open notebook's cells as they would be saved."""
        return self.page.evaluate(f"{PANEL}.model.toJSON().cells")

    def cell(self, index):
        return self.notebook.locator(".jp-Cell").nth(index)

    def type_and_run(self, index, source):
        cell = self.cell(index)
        cell.locator(".cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(source)
        self.page.keyboard.press("ControlOrMeta+Enter")
        return cell

    def scratch(self, name, *cells):
        """Open a new notebook of these cells, and run it."""
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(new_notebook(cells=list(cells), metadata=kernel), self.folder / name)
        self.open(name)
        self.run_all()

    @contextlib.contextmanager
    def presenting(self, start=0):
        """Show the open notebook as a deck, from the cell with this index."""
        self.select(start)
        self.page.get_by_title("Toggle Deck").click()
        self.page.locator(".jp-Deck .jp-deck-mod-visible").first.wait_for()
        try:
            yield
        finally:
            self.page.get_by_title("Exit Deck").click()
            self.page.locator(".jp-Deck").wait_for(state="detached")

    def slide(self):
        """The ids of the cells that the audience sees, and how many of their pixels are cut off."""
        return self.page.evaluate(SLIDE)

    def select(self, index):
        self.page.evaluate(f"index => {{ {PANEL}.content.activeCellIndex = index }}", index)
