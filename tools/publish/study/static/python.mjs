// Start Python, in a browser's worker or in Node. `read` gives the bytes of a file of this folder.
import { loadPyodide } from "./pyodide.mjs";

export async function start(read) {
  const files = JSON.parse(new TextDecoder().decode(await read("files.json")));
  const [python, ...packages] = await Promise.all([
    loadPyodide({ stdin: () => null }),
    ...files.packages.map((name) => read(name)),
  ]);
  const extractDir = python.runPython("import site; site.getsitepackages()[0]");
  for (const bytes of packages) python.unpackArchive(bytes, "zip", { extractDir });
  python.runPython(`
import json
import tqdm
from inside import cells, solving

tqdm.tqdm.monitor_interval = 0  # its monitor is a thread, and a browser has none

def answer(request):
    task, arguments = json.loads(request)
    return json.dumps({"run": cells.run, "solve": solving.solve}[task](*arguments))
`);
  const answer = python.globals.get("answer");
  return { python, ask: (task, ...given) => JSON.parse(answer(JSON.stringify([task, given]))) };
}
