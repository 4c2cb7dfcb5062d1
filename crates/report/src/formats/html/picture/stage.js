// All that is drawn, in space and sorted by tone, with what can be pointed at.
//
// A layer is one model under one case: { drawing, loads, toneOfItem, toneOfAction, resultant, title }.
// What has no tone is not drawn.

// With more loads than this in view, each gets the fewest arrows and no hatching.
const MAX_DETAILED_LOADS = 2000;
const MAX_LEVELS = 200;
const LEVEL_TOLERANCE = 0.02;

function measure(drawings) {
  const items = drawings.flatMap((drawing) => drawing.items);
  for (const item of items) item.box ??= boxAround(item.parts.flat(2));
  const corners = items.flatMap(({ box }) => [box.low, box.high]);
  const loaded = () => drawings.flatMap((drawing) => drawing.actions.flatMap((action) => action.marks.flatMap(([, points]) => points.flat())));
  const box = boxAround(corners.length > 0 ? corners : loaded());
  if (!box) return null;
  const size = Math.max(norm(minus(box.high, box.low)), 1);
  const members = items.filter((item) => item.role === "member");
  const spans = members.map(({ box }) => norm(minus(box.high, box.low))).sort((a, b) => a - b);
  const flat = members.filter(({ box }) => box.high[2] - box.low[2] < LEVEL_TOLERANCE);
  const heights = flat.map(({ box }) => box.high[2]).sort((a, b) => a - b);
  const levels = heights.filter((height, at) => !(heights[at + 1] - height < 2 * LEVEL_TOLERANCE));
  // The longest arrow stays below a storey's height.
  const arrow = Math.max(size / 30, Math.min(size / 7, 0.4 * (spans[spans.length >> 1] ?? size)));
  return { box, size, arrow, levels: levels.length <= MAX_LEVELS ? levels : [] };
}

// Whether a box is at a level, or between it and the one below.
function isAtLevel({ low, high }, levels, level) {
  if (level === null) return true;
  const [floor, ceiling] = [levels[level - 1] ?? -Infinity, level === levels.length - 1 ? Infinity : levels[level]];
  return high[2] > floor + LEVEL_TOLERANCE && (low[2] < ceiling - LEVEL_TOLERANCE || high[2] <= ceiling + LEVEL_TOLERANCE);
}

class Stage {
  batches = new Map();
  // Each has a `run` or `rings`, and an `owner`: its layer with an `item`, some `actions` or the `resultant`.
  targets = [];
  labels = [];
  // The largest value of each quantity, which has the longest arrow.
  peaks = new Map();
  notes = [];

  constructor(layers, extent, { level, enlargement, marksFindings, wording }) {
    Object.assign(this, { extent, wording, isShown: (box) => isAtLevel(box, extent.levels, level) });
    for (const layer of layers) this.addItems(layer, marksFindings);
    this.addLoads(layers.flatMap(marksOf), enlargement);
    for (const layer of layers) {
      this.addDoubts(layer);
      if (level === null) this.addResultant(layer);
      this.notes.push(...omissions(layer));
    }
    if (level !== null) this.notes.push("Only one level is drawn. The resultant and the totals are of all levels.");
  }

  batch(tone) {
    if (!this.batches.has(tone)) this.batches.set(tone, { faces: [], edges: [], hatching: [], runs: [], arrows: [], dots: [], supports: [] });
    return this.batches.get(tone);
  }

  get points() {
    return this.targets.flatMap(({ run, rings }) => run ?? rings[0]);
  }

  addItems(layer, marksFindings) {
    layer.drawing.items.forEach(({ role, shape, parts, box }, item) => {
      const tone = layer.toneOfItem(item);
      if (!tone || !this.isShown(box)) return;
      const batch = this.batch(role === "support" && tone === "structure" ? "support" : tone);
      const fault = marksFindings && layer.severityOf?.(item);
      const owner = { layer, item };
      for (const part of parts) {
        const outline = shape === "face" ? part.map((ring) => [...ring, ring[0]]) : part;
        this.targets.push(shape === "face" ? { rings: part, owner } : { run: part[0], owner, isMinor: shape === "line" && role !== "member" });
        if (shape === "point") batch.dots.push(part[0][0]);
        else for (const run of outline) (shape === "line" && role !== "connection" ? batch.runs : batch.edges).push(run);
        if (shape === "face") batch.faces.push(part);
        if (fault && shape === "point") this.batch(fault).dots.push(part[0][0]);
        else if (fault) this.batch(fault).runs.push(outline[0]);
        if (role === "support") {
          const feet = shape === "line" ? [part[0][0], part[0].at(-1), between(part[0][(part[0].length - 1) >> 1], part[0][part[0].length >> 1], 0.5)] : part[0];
          batch.supports.push(...feet.slice(0, 64));
        }
      }
    });
  }

  addLoads(all, enlargement) {
    // The scale is that of the whole model, so that levels can be compared.
    for (const mark of all) {
      Object.assign(mark, peakOf(mark.values));
      this.peaks.set(mark.quantity, Math.max(this.peaks.get(mark.quantity) ?? 0, norm(mark.peak)));
    }
    this.marks = all.filter(({ points }) => this.isShown(boxAround(points[0])));
    const isSparse = this.marks.length > MAX_DETAILED_LOADS;
    if (isSparse) this.notes.push(`With over ${formatCount(MAX_DETAILED_LOADS)} loads in view, they have few arrows and no hatching.`);
    const spacing = isSparse ? Infinity : Math.max(this.extent.size / 40, this.extent.arrow / 2);
    const labelled = new Set();
    for (const mark of this.marks.toSorted((a, b) => norm(b.peak) - norm(a.peak))) {
      const { layer, tone, quantity, points, values, peak, varies, actions } = mark;
      const reach = (this.extent.arrow * enlargement) / (this.peaks.get(quantity) || 1);
      const owner = { layer, actions };
      for (const target of addMark(this.batch(tone), mark, reach, spacing)) this.targets.push({ ...target, owner });
      const text = formatAmount(norm(peak), this.wording.units[quantity]);
      // Among many loads, each value is written once.
      if (this.marks.length > 30 && (labelled.has(text) || labelled.size >= 12)) continue;
      labelled.add(text);
      const middle = scaled(points[0].reduce((sum, point) => plus(sum, point)), 1 / points[0].length);
      const foot = varies ? points.flat()[values.flat().indexOf(peak)] : points[0].length > 2 && quantity !== "pressure" ? points[0][points[0].length >> 1] : middle;
      this.labels.push({ text, tone, at: plus(foot, peak, -reach), from: foot });
    }
  }

  // A question mark on each item whose load is missing from the picture.
  addDoubts({ drawing, loads }) {
    const doubted = new Set(drawing.items.filter((item) => typeof item.mass === "string" && pullsOn(item, loads).length > 0));
    for (const [number, factor] of loads.actions) {
      const action = drawing.actions[number];
      if (action && (action.unweighed || Number.isNaN(factor))) doubted.add(drawing.items[action.item]);
    }
    for (const { box } of [...doubted].filter((item) => item && this.isShown(item.box))) {
      this.batch("doubt").dots.push(between(box.low, box.high, 0.5));
    }
  }

  addResultant(layer) {
    if (!layer.resultant || norm(layer.resultant.force) === 0) return;
    const { force, at, complete } = layer.resultant;
    const { box, size } = this.extent;
    if (norm(minus(at, between(box.low, box.high, 0.5))) > size) {
      this.notes.push("The resultant passes far outside the structure, and is not drawn.");
      return;
    }
    // It stands clear of the structure and its loads, and its line of action runs on through them.
    const direction = unit(force);
    const depth = dot(direction.map(Math.abs), minus(box.high, box.low)) / 2;
    const tip = plus(at, direction, -depth - 0.2 * this.extent.arrow - (this.marks.length > 0 ? 1.3 * this.extent.arrow : 0));
    const [tail, tone] = [plus(tip, direction, -size / 7), layer.title === "old" ? "oldResultant" : "resultant"];
    this.batch(tone).arrows.push([tail, tip, false]);
    this.batch(tone).edges.push([tip, plus(at, direction, depth)]);
    this.targets.push({ run: [tail, tip], owner: { layer, resultant: true } });
    const text = `${layer.title ? `${layer.title}: ` : ""}${formatAmount(norm(force), this.wording.units.force)}${complete ? "" : ", incomplete"}`;
    this.labels.unshift({ text, tone, at: tail, from: tip, isMain: true });
  }

  // The owner of what is at this place on the screen: a point before a line, and a line before the nearest face.
  ownerAt(place, project) {
    let best = { rank: Infinity };
    for (const { run, rings, owner, isMinor } of this.targets) {
      let rank;
      if (run) {
        const distance = distanceToRun(place, run.map(project));
        const bias = run.length === 1 ? -4 : isMinor || owner.item === undefined ? 1 : 0;
        rank = distance < 7 ? distance + bias - 1e12 : Infinity;
      } else {
        rank = depthIn(rings.map((ring) => ring.map(project)), place) ?? Infinity;
      }
      if (rank < Infinity && rank <= best.rank) best = { rank, owner };
    }
    return best.owner;
  }
}
