// node in_node.mjs RUNTIME TESTS < requests.json prints the replies of the web book's Python.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const [runtime, tests] = process.argv.slice(2);
const { start } = await import(pathToFileURL(join(runtime, "python.mjs")));
const { python, ask } = await start(async (name) => new Uint8Array(await readFile(join(runtime, name))));
python.mountNodeFS("/home/pyodide/tests", tests);
python.runPython("import sys; sys.dont_write_bytecode = True");
console.log(JSON.stringify((await json(process.stdin)).map((request) => ask(...request))));
