// Ties the controls to the jobs. Whatever changes, the old report goes at once, so that it is never taken for the new one.

const choice = new Choice();
/** @type {"check" | "compare"} */
let view = "check";
let running = new AbortController();

/** @param {unknown} error */
function showFailure(error) {
  const surprise = `The page has failed, so there is no result. Use the ifc-loadcheck command instead.\n${error}`;
  announce("unchecked", error instanceof Refusal ? error.message : surprise);
}

/** Cancels the job before it. @param {Task} task @param {Format} format @param {boolean} isForSaving @param {(answer: Answer) => void} use */
async function start(task, format, isForSaving, use) {
  running.abort();
  const { signal } = (running = new AbortController());
  const [entries, bar] = [choice.entriesFor(task), byId("bar", HTMLProgressElement)];
  const verb = { check: "Checking", loads: "Weighing", loadsByAction: "Weighing", mend: "Mending", compare: "Comparing" }[task];
  let done = 0;
  /** @param {Entry} entry */
  const onReading = ({ path, file }) => {
    const size = file.size > 1e6 ? ` (${Math.round(file.size / 1e6)} MB)` : "";
    if (done > 0) Object.assign(bar, { value: done, max: entries.length });
    done++;
    part("step").textContent = `${verb} ${path}${size}${entries.length > 1 ? `, file ${done} of ${entries.length}` : ""}…`;
  };
  part("message").replaceChildren();
  part("step").textContent = "Starting…";
  bar.removeAttribute("value");
  part("progress").hidden = false;
  try {
    const [bsi, units] = [byId("bsi", HTMLInputElement).checked, byId("units", HTMLSelectElement).value || null];
    use(await runJob({ task, format, entries, bsi, units }, { signal, isForSaving, onReading }));
  } catch (error) {
    if (signal.aborted) return;
    if (!isForSaving) clearReport();
    showFailure(error);
  }
  part("progress").hidden = true;
}

function cancel() {
  running.abort();
  part("progress").hidden = true;
  announce("warning", "You cancelled the work, so it has no result.");
  const again = madeButton("Check again", refresh);
  if (part("saving").hidden) part("message").firstElementChild?.append(again);
  (again.isConnected ? again : part("pick-files")).focus();
}

function showChosen() {
  const nouns = { model: "Model", old: "Saved loads", ids: "IDS", configuration: "Configuration" };
  /** @param {string} noun @param {string} name @param {Entry[]} entries */
  const chip = (noun, name, entries) => {
    const remove = () => {
      choice.remove(entries);
      part("pick-files").focus();
      refresh();
    };
    return made("li", "", made("span", "muted", noun), name, madeButton("×", remove, `Remove ${name}`));
  };
  const chips = /** @type {Role[]} */ (Object.keys(nouns)).flatMap((role) => {
    const entries = choice.withRole(role);
    if (entries.length > 4) return [chip(nouns[role], `${entries.length} files`, entries)];
    return entries.map((entry) => chip(nouns[role], entry.path, [entry]));
  });
  part("chosen").replaceChildren(...chips);
}

function showSides() {
  const sides = choice.sides();
  part("comparing").hidden = !sides;
  if (!sides) return;
  const { old, news, canSwap } = sides;
  const hasNamesakes = news.some(({ path }) => path === old.path);
  /** @param {Entry} entry */
  const nameOf = ({ path, file }) => (hasNamesakes ? `${path} of ${new Date(file.lastModified).toLocaleString()}` : path);
  const fresh = news.length > 1 ? `${news.length} models` : news.map(nameOf).join();
  part("sides").replaceChildren("What did the export change? Old: ", made("b", "", nameOf(old)), ". New: ", made("b", "", fresh), ".");
  part("swap").hidden = !canSwap;
  part("compare").textContent = view === "compare" ? "Back to the check" : "Compare";
}

function showSavings() {
  /** @param {Saving} saving */
  const saveIt = (saving) => {
    const models = choice.entriesFor(saving.task).filter(({ role }) => role === "model");
    return start(saving.task, saving.format, true, (answer) => save(saving, answer, models));
  };
  part("saving").replaceChildren(...SAVINGS[view].map((saving) => madeButton(saving.label, () => saveIt(saving))));
  part("saving").hidden = false;
}

function refresh() {
  running.abort();
  clearReport();
  part("message").replaceChildren();
  part("saving").hidden = part("progress").hidden = true;
  if (!choice.sides()) view = "check";
  const isEmpty = document.body.classList.toggle("is-empty", choice.withRole("model").length === 0);
  showChosen();
  showSides();
  if (isEmpty && choice.entries.length > 0) announce("warning", "Now add a model.");
  if (isEmpty) return;
  void start(view, "html", false, ({ bytes }) => {
    showReport(bytes);
    showSavings();
  });
}

/** @param {Dropped[] | Promise<Dropped[]>} files */
async function take(files) {
  try {
    const entries = await withRoles(await files);
    if (entries.length === 0) throw new Refusal("No model was found. A folder must hold an .ifc, .ifczip or .ifcxml file.");
    await choice.add(entries);
    if (entries.some(({ role }) => role === "model")) view = "check";
    refresh();
  } catch (error) {
    running.abort();
    clearReport();
    part("saving").hidden = part("progress").hidden = true;
    showFailure(error);
  }
}

/** An export with its exporter's faults, and the model that it was made from. */
function takeExample() {
  /** @param {string} id @returns {Entry} */
  const example = (id) => ({ path: `${id}.ifc`, file: new File([inlinedBytes(id)], `${id}.ifc`), role: "model", isExample: true });
  Object.assign(choice, { entries: [example("frame-exported")], earlier: example("frame-sound"), isSwapped: false });
  view = "check";
  refresh();
}

for (const id of ["files", "folder"]) {
  const input = byId(id, HTMLInputElement);
  part(`pick-${id}`).addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    void take(picked(input.files ?? []));
    // Otherwise choosing the same file again would be no change.
    input.value = "";
  });
}
addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.toggle("is-dragging", event.dataTransfer?.types.includes("Files") ?? false);
});
addEventListener("dragleave", () => document.body.classList.remove("is-dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("is-dragging");
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  void take(droppedFrom(event.dataTransfer));
});
part("example").addEventListener("click", takeExample);
part("cancel").addEventListener("click", cancel);
part("bsi").addEventListener("change", refresh);
part("units").addEventListener("change", refresh);
part("compare").addEventListener("click", () => {
  view = view === "compare" ? "check" : "compare";
  refresh();
});
part("swap").addEventListener("click", () => {
  choice.isSwapped = !choice.isSwapped;
  if (view === "compare") refresh();
  else showSides();
});
// Compiling takes a moment, which passes while the user looks for a file.
engine().catch(showFailure);
