// Runs one job. The page ends the worker after that, which gives all of its memory back.

// A browser gives a page 4 GB, and a check needs several times the size of its model.
const LARGEST_FILE = 1e9;

/** @param {FromWorker} message @param {Transferable[]} transfer */
function tell(message, transfer = []) {
  postMessage(message, transfer);
}

/** Throws the reason as a string. @param {File} file */
function bytesOf(file) {
  if (file.size > LARGEST_FILE) throw `it has ${Math.round(file.size / 1e6)} MB, which is too large for a browser`;
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
  } catch {
    throw "the browser cannot read it; it may have changed since you chose it, or be too large";
  }
}

/** @param {ToWorker} message */
async function work({ module, job: { entries, ...job }, isForSaving }) {
  await wasm_bindgen({ module_or_path: module });
  const files = entries.map(({ path, role, file }) => ({ path, role, modified: file.lastModified }));
  wasm_bindgen.run(JSON.stringify({ ...job, files }), {
    read(entry) {
      const { path, file } = /** @type {Entry} */ (entries[entry]);
      tell({ kind: "reading", entry });
      try {
        return bytesOf(file);
      } catch (why) {
        // What is saved must be the report on the screen, so a file that has changed since stops it.
        if (isForSaving && file.size <= LARGEST_FILE) tell({ kind: "refusal", reason: `${path}: ${why}. Drop it here again.` });
        throw why;
      }
    },
    deliver(view, name, notes) {
      const bytes = view.slice();
      tell({ kind: "answer", answer: { bytes, name, notes } }, [bytes.buffer]);
    },
  });
}

onmessage = (/** @type {MessageEvent<ToWorker>} */ { data }) =>
  work(data).catch((error) => tell({ kind: typeof error === "string" ? "refusal" : "crash", reason: String(error) }));
