// Runs a job in a worker of its own, so that the page stays alive whatever becomes of the job.

/** A failure whose message is meant for the user. */
class Refusal extends Error {}

/** @type {Promise<{ module: WebAssembly.Module, script: string }> | undefined} */
let compiled;

function engine() {
  const compile = async () => {
    if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
      throw new Refusal("This browser is too old, or has WebAssembly switched off. Use a current Edge, Chrome or Firefox, or the ifc-loadcheck command.");
    }
    const unpacked = new Blob([inlinedBytes("engine")]).stream().pipeThrough(new DecompressionStream("gzip"));
    const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
    return { module, script: URL.createObjectURL(new Blob([part("worker").textContent ?? ""], { type: "text/javascript" })) };
  };
  return (compiled ??= compile());
}

/** @param {string} reason @param {Entry | undefined} entry */
function crash(reason, entry) {
  const where = entry ? ` on ${entry.path}` : "";
  const command = `ifc-loadcheck "${entry?.file.name ?? "model.ifc"}"`;
  return new Refusal(`The work stopped${where}, so there is no result. The model may be too large for a browser. Use the command instead:\n${command}\n\nThe browser said: ${reason}`);
}

/**
 * @param {Job} job
 * @param {{ signal: AbortSignal, isForSaving: boolean, onReading: (entry: Entry) => void }} options
 * @returns {Promise<Answer>}
 */
async function runJob(job, { signal, isForSaving, onReading }) {
  const { module, script } = await engine();
  signal.throwIfAborted();
  const worker = new Worker(script);
  /** @type {Entry | undefined} */
  let current;
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.addEventListener("error", (event) => reject(crash(event.message || "the worker did not start", current)));
      worker.addEventListener("messageerror", () => reject(crash("the result did not arrive", current)));
      worker.addEventListener("message", (/** @type {MessageEvent<FromWorker>} */ { data }) => {
        if (data.kind === "answer") return resolve(data.answer);
        if (data.kind !== "reading") return reject(data.kind === "crash" ? crash(data.reason, current) : new Refusal(data.reason));
        current = job.entries[data.entry];
        if (current) onReading(current);
      });
      worker.postMessage(/** @satisfies {ToWorker} */ ({ module, job, isForSaving }));
    });
  } finally {
    worker.terminate();
  }
}
