// What can be saved, and handing it to the browser.

/** @typedef {{ label: string, task: Task, format: Format, ending: string }} Saving */

/** @type {Record<"check" | "compare", Saving[]>} */
const SAVINGS = {
  check: [
    { label: "Save mended copy", task: "mend", format: "json", ending: "" },
    { label: "Save HTML", task: "check", format: "html", ending: "report.html" },
    { label: "Save BCF", task: "check", format: "bcf", ending: "report.bcf" },
    { label: "Save JSON", task: "check", format: "json", ending: "report.json" },
    { label: "Save CSV", task: "loads", format: "csv", ending: "combinations.csv" },
    { label: "Save table of actions", task: "loadsByAction", format: "csv", ending: "actions.csv" },
    { label: "Save loads for later", task: "loads", format: "json", ending: "loads.json" },
  ],
  compare: [
    { label: "Save HTML", task: "compare", format: "html", ending: "comparison.html" },
    { label: "Save BCF", task: "compare", format: "bcf", ending: "comparison.bcf" },
    { label: "Save JSON", task: "compare", format: "json", ending: "comparison.json" },
  ],
};

/** @param {Saving} saving @param {Answer} answer @param {Entry[]} models */
function save({ ending }, { bytes, name, notes }, models) {
  if (bytes.length === 0) return announce("warning", ["Nothing was saved.", ...notes].join("\n"));
  const stem = models.length === 1 ? models[0]?.file.name.replace(/\.[^.]*$/, "") : "models";
  const download = name ?? `${stem}-${ending}`;
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download }).click();
  // The browser may ask where to put it first.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
  announce(notes.length > 0 && !name ? "warning" : "passed", [`Your browser is saving ${download}.`, ...notes].join("\n"));
}
