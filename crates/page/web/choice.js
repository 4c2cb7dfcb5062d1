// The files in use, and the two sides that they offer for a comparison.

class Choice {
  /** @type {Entry[]} */
  entries = [];
  /** The single model that the present one has replaced. @type {Entry | undefined} */
  earlier;
  isSwapped = false;

  /** @param {Role} role */
  withRole(role) {
    return this.entries.filter((entry) => entry.role === role);
  }

  /** New models take the place of the old, and of all that came in a folder with them. @param {Entry[]} added */
  async add(added) {
    const hasAdded = (/** @type {Role} */ role) => added.some((entry) => entry.role === role);
    const isAlone = (/** @type {Entry} */ entry) => !entry.path.includes("/");
    for (const [role, noun] of [["old", "file of saved loads"], ["configuration", "configuration"]]) {
      if (added.filter((entry) => entry.role === role && isAlone(entry)).length > 1) throw new Refusal(`Choose one ${noun} at a time.`);
    }
    if (hasAdded("model")) {
      const [last, ...others] = this.withRole("model");
      const isAgain = (/** @type {Entry} */ { path, file }) => path === last?.path && file.lastModified === last.file.lastModified && file.size === last.file.size;
      if (!added.some(isAgain)) this.earlier = last && others.length === 0 && !last.isExample && (await isStillReadable(last)) ? last : undefined;
    }
    const isReplaced = (/** @type {Entry} */ entry) => {
      if (!isAlone(entry)) return hasAdded("model");
      return added.some((other) => other.role === entry.role && (entry.role !== "ids" || other.path === entry.path));
    };
    this.entries = [...this.entries.filter((entry) => !isReplaced(entry)), ...added];
    this.isSwapped = false;
  }

  /** @param {Entry[]} entries */
  remove(entries) {
    const gone = new Set(entries);
    this.entries = this.entries.filter((entry) => !gone.has(entry));
    if (this.withRole("model").length === 0) this.earlier = undefined;
  }

  /** @returns {{ old: Entry, news: Entry[], canSwap: boolean } | null} */
  sides() {
    const [[saved], models] = [this.withRole("old"), this.withRole("model")];
    if (saved) return models.length > 0 ? { old: saved, news: models, canSwap: false } : null;
    const [first, second, ...others] = models.length === 1 && this.earlier ? [this.earlier, ...models] : models;
    if (!first || !second || others.length > 0) return null;
    // Files that were copied together are only moments apart, which says nothing of their age.
    const isFirstNewer = models.length === 2 && first.file.lastModified > second.file.lastModified + 2000;
    const [old, fresh] = isFirstNewer === this.isSwapped ? [first, second] : [second, first];
    return { old, news: [fresh], canSwap: true };
  }

  /** @param {Task} task @returns {Entry[]} */
  entriesFor(task) {
    const sides = this.sides();
    const rules = [...this.withRole("ids"), ...this.withRole("configuration")];
    if (task !== "compare" || !sides) return [...rules, ...this.withRole("model")];
    return [...rules, { ...sides.old, role: "old" }, ...sides.news];
  }
}
