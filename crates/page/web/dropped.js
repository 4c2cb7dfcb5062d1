// From a drop or a file dialog to files with their paths and roles.

const MODEL_NAME = /\.(ifc|ifczip|ifcxml)$/i;
const IDS_NAME = /\.ids$/i;
const CONFIGURATION_PATH = /\/ifc-loadcheck\.toml$/i;

/** @param {Iterable<File>} files @returns {Dropped[]} */
function picked(files) {
  return Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file }));
}

/** Must be called during the drop, since the browser empties `transfer` after it. @param {DataTransfer} transfer */
async function droppedFrom(transfer) {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (!entry?.isDirectory) return picked(file ? [file] : []);
    // Chromium opens no entries for a page at a file:// address, and Firefox has no handles.
    const files = item.getAsFileSystemHandle?.().then((handle) => filesInHandle(handle, entry.name)) ?? filesInEntry(entry);
    return files.catch(() => {
      throw new Refusal(`The browser cannot open all of ${entry.name}. Use "Choose a folder", or the ifc-loadcheck command.`);
    });
  });
  return (await Promise.all(found)).flat();
}

/** @param {FileSystemDirectoryHandle | FileSystemFileHandle} handle @param {string} path @returns {Promise<Dropped[]>} */
async function filesInHandle(handle, path) {
  if (handle.kind === "file") return roleInFolder(path) === null ? [] : [{ path, file: await handle.getFile() }];
  const found = [];
  for await (const inner of handle.values()) {
    found.push(filesInHandle(/** @type {FileSystemDirectoryHandle | FileSystemFileHandle} */ (inner), `${path}/${inner.name}`));
  }
  return (await Promise.all(found)).flat();
}

/** @param {FileSystemEntry} entry @returns {Promise<Dropped[]>} */
async function filesInEntry(entry) {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) {
    if (roleInFolder(path) === null) return [];
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return new Promise((resolve, reject) => file.file((opened) => resolve([{ path, file: opened }]), reject));
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  // A reader gives the entries a batch at a time, and an empty one at the end.
  /** @returns {Promise<FileSystemEntry[]>} */
  const rest = async () => {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    return batch.length === 0 ? [] : [...batch, ...(await rest())];
  };
  return (await Promise.all((await rest()).map(filesInEntry))).flat();
}

/** Null for a file that is passed over. @param {string} path @returns {Role | null} */
function roleInFolder(path) {
  if (MODEL_NAME.test(path)) return "model";
  if (IDS_NAME.test(path)) return "ids";
  return CONFIGURATION_PATH.test(path) ? "configuration" : null;
}

/** Whatever else is picked counts as a model, so that the report says what it is. @param {Dropped} dropped @returns {Promise<Role | null>} */
async function roleOf({ path, file }) {
  if (path.includes("/")) return roleInFolder(path);
  if (IDS_NAME.test(path)) return "ids";
  if (/\.toml$/i.test(path)) return "configuration";
  if (/\.json$/i.test(path)) return "old";
  const start = /\.xml$/i.test(path) ? await file.slice(0, 4096).text() : "";
  return /<(\w+:)?ids[\s>]/.test(start) ? "ids" : "model";
}

/** @param {Dropped[]} files @returns {Promise<Entry[]>} */
async function withRoles(files) {
  const roles = await Promise.all(files.map(roleOf));
  return files.flatMap((dropped, place) => {
    const role = roles[place];
    return role ? [{ ...dropped, role }] : [];
  });
}

/** A browser refuses a file that has been written again since it was chosen. @param {Entry} entry */
function isStillReadable({ file }) {
  return file.slice(0, 1).arrayBuffer().then(() => true, () => false);
}
