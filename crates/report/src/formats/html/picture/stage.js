// All that is drawn, in space and sorted by tone, with what can be pointed at.
//
// A layer is one model under one case: { drawing, loads, toneOfItem, toneOfAction, resultant, spots, title }.
// What has no tone is not drawn.

// With more loads than this in view, each gets the fewest arrows and no hatching.
const MAX_DETAILED_LOADS = 2000;
// Of more shapes than this, only a sample is drawn while the camera moves.
const MAX_MOVING_SHAPES = 5000;
// With more than this, each value is written only once.
const MAX_LABELLED_LOADS = 80;

class Stage {
  // In a building each floor hides those behind it, so it is painted tier by tier. A tier has a batch for each tone.
  tiers = [];
  tones = new Set();
  // Each has a `run` or `rings`, a `tier`, and an `owner`: its layer with an `item`, some `actions` or the `resultant`.
  targets = [];
  labels = [];
  // The largest value of each quantity, which has the longest arrow.
  peaks = new Map();
  notes = [];
  joints = [];
  // Points that must be in view, though nothing can be pointed at there.
  reach = [];

  constructor(layers, extent, { level, enlargement, marksFindings, wording, mechanism }) {
    Object.assign(this, { extent, wording, isShown: (box) => isAtLevel(box, extent.levels, level) });
    // Floors would hide a part that moves behind them.
    this.isStacked = level === null && extent.isBuilding && !mechanism;
    for (const layer of layers) this.addItems(layer, marksFindings);
    for (const layer of layers) this.addSpots(layer);
    if (mechanism) this.addMotion(layers[0], mechanism);
    this.addLoads(layers.flatMap(marksOf), enlargement);
    for (const layer of layers) {
      this.addDoubts(layer);
      if (level === null) this.addResultant(layer);
      this.notes.push(...omissions(layer));
    }
    this.stride = Math.ceil(this.targets.length / MAX_MOVING_SHAPES);
    if (this.stride > 1) this.notes.push(`Of over ${formatCount(MAX_MOVING_SHAPES)} shapes, only a sample is drawn while the picture moves.`);
    if (level !== null) this.notes.push(`Only the level at ${formatAmount(extent.levels[level], wording.units.length)} is drawn. The resultant and the totals are of all levels.`);
  }

  tierOf(box) {
    return this.isStacked ? tierOf(box, this.extent.levels) : 0;
  }

  // Without a tier, in front of everything.
  batch(tone, tier) {
    const batches = tier === undefined ? (this.front ??= new Map()) : (this.tiers[tier] ??= new Map());
    this.tones.add(tone);
    if (!batches.has(tone)) batches.set(tone, { faces: [], edges: [], hatching: [], runs: [], arrows: [], boldArrows: [], dots: [], supports: [], joints: [] });
    return batches.get(tone);
  }

  get points() {
    return this.targets.flatMap(({ run, rings }) => run ?? rings[0]).concat(this.reach);
  }

  addItems(layer, marksFindings) {
    const joints = new Map();
    for (const joint of layer.drawing.joints) (joints.get(joint.item) ?? joints.set(joint.item, []).get(joint.item)).push(joint);
    layer.drawing.items.forEach(({ role, shape, parts, box }, item) => {
      const tone = layer.toneOfItem(item);
      if (!tone || !this.isShown(box)) return;
      const tier = this.tierOf(box);
      const isPlainSupport = role === "support" && tone === "structure" && (shape !== "point" || !joints.has(item));
      const batch = this.batch(isPlainSupport ? "support" : tone, tier);
      const isFloor = this.isStacked && shape === "face" && tier % 2 === 1;
      const fault = marksFindings && layer.severityOf?.(item);
      const owner = { layer, item };
      const own = tone === "former" ? [] : (joints.get(item) ?? []).slice(0, 64);
      if (own.length > 0) this.batch("joint", tier).joints.push(...own);
      this.joints.push(...own);
      for (const part of parts) {
        const outline = shape === "face" ? part.map((ring) => [...ring, ring[0]]) : part;
        this.targets.push(shape === "face" ? { rings: part, owner, tier, isFloor } : { run: part[0], owner, tier, isMinor: shape === "line" && role !== "member" });
        if (shape === "point") batch.dots.push(part[0][0]);
        else for (const run of outline) (shape === "line" && role !== "connection" ? batch.runs : batch.edges).push(run);
        if (shape === "face") batch.faces.push(part);
        if (isFloor) this.batch("floor", tier).faces.push(part);
        if (fault && shape === "point") this.batch(fault, tier).dots.push(part[0][0]);
        else if (fault) this.batch(fault, tier).runs.push(outline[0]);
        if (role === "support" && own.length === 0) {
          const feet = shape === "line" ? [part[0][0], part[0].at(-1), between(part[0][(part[0].length - 1) >> 1], part[0][part[0].length >> 1], 0.5)] : part[0];
          batch.supports.push(...feet.slice(0, 64));
        }
      }
    });
  }

  // The places at which two exports differ. Those of the structure are drawn in front, so that no floor hides them.
  addSpots(layer) {
    for (const spot of layer.spots ?? []) {
      const { shape, runs, tone, inward } = spot;
      const box = boxAround(runs[0]);
      if (!this.isShown(box)) continue;
      const tier = tone === "differs" ? this.tierOf(box) : undefined;
      const [batch, owner] = [this.batch(tone, tier), { layer, spot }];
      // A little way into its bar, so that each hinge at a node shows.
      const run = shape === "point" && inward ? [plus(runs[0][0], inward, this.extent.arrow / 5)] : runs[0];
      if (shape === "face") {
        batch.faces.push(runs);
        for (const ring of runs) batch.edges.push([...ring, ring[0]]);
      } else if (shape === "line") batch.runs.push(run);
      else batch.dots.push(run[0]);
      this.targets.push(shape === "face" ? { rings: runs, owner, tier } : { run, owner, tier });
    }
  }

  // The moving items where a small step of the motion takes them. One that only spins gets the arrow of a moment.
  addMotion({ drawing }, { twists, spins }) {
    const items = twists.map(([item]) => drawing.items[item]);
    const box = boxAround(items.flatMap((item) => [item.box.low, item.box.high]));
    if (!box) return;
    const step = Math.max(norm(minus(box.high, box.low)), this.extent.size / 5) / 10;
    const batch = this.batch("motion");
    twists.forEach(([, at, shift, turn], number) => {
      const { shape, parts, box: own } = items[number];
      const moved = (point) => (spins ? point : plus(point, plus(shift, cross(turn, minus(point, at))), step));
      if (!this.isShown(own) || (!spins && items[number].role !== "member")) return;
      for (const run of parts.flat().map((points) => points.map(moved))) {
        if (shape === "point") batch.dots.push(run[0]);
        else batch.runs.push(shape === "face" ? [...run, run[0]] : run);
        this.reach.push(...run.slice(0, 8));
      }
      const middle = between(own.low, own.high, 0.5);
      if (spins) batch.boldArrows.push([middle, plus(middle, unit(turn), 2 * step), true]);
    });
  }

  addLoads(all, enlargement) {
    // The scale is that of the whole model, so that levels can be compared.
    for (const mark of all) {
      Object.assign(mark, peakOf(mark.values), { box: boxAround(mark.points[0]) });
      this.peaks.set(mark.quantity, Math.max(this.peaks.get(mark.quantity) ?? 0, norm(mark.peak)));
    }
    this.marks = all.filter(({ box }) => this.isShown(box));
    const isSparse = this.marks.length > MAX_DETAILED_LOADS;
    if (isSparse) this.notes.push(`With over ${formatCount(MAX_DETAILED_LOADS)} loads in view, they have few arrows and no hatching.`);
    const spacing = isSparse ? Infinity : Math.max(this.extent.size / (this.isStacked ? 40 : 70), this.extent.arrow / 2);
    const isCrowded = this.marks.length > MAX_LABELLED_LOADS;
    const labelled = new Set();
    for (const mark of this.marks.toSorted((a, b) => b.box.high[2] - a.box.high[2] || norm(b.peak) - norm(a.peak))) {
      const { layer, tone, quantity, points, values, peak, varies, actions, box } = mark;
      const reach = (this.extent.arrow * enlargement) / (this.peaks.get(quantity) || 1);
      const [owner, tier] = [{ layer, actions }, this.tierOf(box)];
      for (const target of addMark(this.batch(tone, tier), mark, reach, spacing, this.marks.length > 10)) this.targets.push({ ...target, owner, tier });
      const text = formatAmount(norm(peak), this.wording.units[quantity]);
      if (isCrowded && (labelled.has(text) || labelled.size >= 12)) continue;
      labelled.add(text);
      const middle = scaled(points[0].reduce((sum, point) => plus(sum, point)), 1 / points[0].length);
      const foot = varies ? points.flat()[values.flat().indexOf(peak)] : points[0].length > 2 && quantity !== "pressure" ? points[0][points[0].length >> 1] : middle;
      this.labels.push({ text, tone, at: plus(foot, peak, -reach), from: foot, tier });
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
    const { force, at: anywhere, complete } = layer.resultant;
    const { box, size } = this.extent;
    const [direction, middle] = [unit(force), between(box.low, box.high, 0.5)];
    const at = plus(anywhere, direction, dot(direction, minus(middle, anywhere)));
    if (norm(minus(at, middle)) > size) {
      this.notes.push("The resultant passes far outside the structure, and is not drawn.");
      return;
    }
    // It stands clear of the structure and its loads, and its line of action runs on through them.
    const depth = dot(direction.map(Math.abs), minus(box.high, box.low)) / 2;
    const tip = plus(at, direction, -depth - size / 20 - (this.marks.length > 0 ? 1.3 * this.extent.arrow : 0));
    const [tail, tone] = [plus(tip, direction, -size / 7), layer.title === "old" ? "oldResultant" : "resultant"];
    this.batch(tone).boldArrows.push([tail, tip, false]);
    this.batch(tone).edges.push([tip, plus(at, direction, depth)]);
    this.targets.push({ run: [tail, tip], owner: { layer, resultant: true } });
    const text = `${layer.title ? `${layer.title}: ` : ""}${formatAmount(norm(force), this.wording.units.force)}${complete ? "" : ", incomplete"}`;
    this.labels.unshift({ text, tone, at: tail, from: tip, isMain: true });
  }

  // The tier of the floor that hides all others at this place on the screen; negated when seen from below.
  nearestFloor(place, camera) {
    const project = camera.projection();
    const covers = this.targets.filter(({ isFloor, rings }) => isFloor && depthIn(rings.map((ring) => ring.map(project)), place) !== null);
    return covers.reduce((most, { tier }) => Math.max(most, Math.sign(camera.turn[1]) * tier), -Infinity);
  }

  // The owner of what is at this place on the screen: a point before a line, and a line before the nearest face.
  ownerAt(place, camera) {
    const [project, toward, nearest] = [camera.projection(), Math.sign(camera.turn[1]), this.nearestFloor(place, camera)];
    let best = { rank: Infinity };
    for (const { run, rings, owner, isMinor } of this.targets.filter(({ tier }) => !(toward * tier < nearest))) {
      let rank;
      if (run) {
        const distance = distanceToRun(place, run.map(project));
        const bias = run.length === 1 ? -4 : owner.spot ? -1 : isMinor || owner.item === undefined ? 1 : 0;
        rank = distance < 7 ? distance + bias - 1e12 : Infinity;
      } else {
        rank = depthIn(rings.map((ring) => ring.map(project)), place) ?? Infinity;
      }
      if (rank < Infinity && rank <= best.rank) best = { rank, owner };
    }
    return best.owner;
  }
}
