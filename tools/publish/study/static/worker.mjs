// Python runs in this worker, so that the page stays alive and can end an endless loop.
import { start } from "./python.mjs";

const plainFetch = fetch;

async function launch() {
  const { sizes } = await (await plainFetch("files.json")).json();
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let loaded = 0;
  // Pyodide fetches its own files, so the bytes are counted here, as they pass.
  self.fetch = async (address, options) => {
    const response = await plainFetch(address, options);
    if (!response.ok) throw new Error(`${response.url} could not be fetched.`);
    if (!(response.url.split("/").pop() in sizes)) return response;
    const counting = new TransformStream({
      transform(chunk, stream) {
        postMessage({ loaded: (loaded += chunk.length), total });
        stream.enqueue(chunk);
      },
    });
    const type = response.url.endsWith(".wasm") ? "application/wasm" : "application/zip";
    return new Response(response.body.pipeThrough(counting), { headers: { "Content-Type": type } });
  };
  return start(async (name) => new Uint8Array(await (await fetch(name)).arrayBuffer()));
}

// Pyodide only logs some failures of a download, and would then wait for ever.
const ready = new Promise((resolve, reject) => {
  const warn = console.warn;
  console.warn = (...words) => (/wasm instantiation failed/.test(words[0]) ? reject(words[0]) : warn(...words));
  launch().then(resolve, reject);
});

onmessage = async ({ data: { request, afterwards } }) => {
  try {
    const { ask } = await ready;
    postMessage({ running: true });
    postMessage({ reply: ask(...request) });
    if (afterwards) ask("run", [], afterwards);
  } catch (error) {
    postMessage({ failed: String(error) });
  }
};
