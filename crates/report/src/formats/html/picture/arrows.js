// A load as arrows, outlines and hatching in space. Each arrow ends where the load acts.

// `reach` is the metres of arrow for one SI unit, and `spacing` the metres between arrows; Infinity for the fewest.
// Returns the shapes by which the load can be pointed at.
function addMark(batch, { quantity, points, values }, reach, spacing, isOneOfMany) {
  const tails = points.map((run, ring) => run.map((point, at) => plus(point, values[ring][at], -reach)));
  const arrow = (tail, tip) => batch.arrows.push([tail, tip, MOMENTS.has(quantity)]);
  if (quantity === "pressure") {
    addArea(batch, points, tails, spacing, arrow, isOneOfMany);
    return [{ rings: tails }];
  }
  const [run, tops] = [points[0], tails[0]];
  if (run.length === 1) {
    batch.boldArrows.push([tops[0], run[0], MOMENTS.has(quantity)]);
    return [{ run: [tops[0], run[0]] }];
  }
  addRow(run, tops, spacing, arrow);
  const band = [...run, ...tops.toReversed()];
  batch.runs.push(tops);
  batch.faces.push([band]);
  return [{ run: tops }, { rings: [band] }];
}

// Evenly along a run, from end to end.
function addRow(run, tops, spacing, arrow) {
  const lengths = run.slice(1).map((point, from) => norm(minus(point, run[from])));
  const whole = lengths.reduce((sum, length) => sum + length, 0);
  const count = Math.max(2, Math.min(40, Math.round(whole / spacing)));
  let [from, passed] = [0, 0];
  for (let step = 0; step <= count; step++) {
    const distance = (whole * step) / count;
    while (from < lengths.length - 1 && passed + lengths[from] < distance) passed += lengths[from++];
    const fraction = Math.min(1, (distance - passed) / (lengths[from] || 1));
    arrow(between(tops[from], tops[from + 1], fraction), between(run[from], run[from + 1], fraction));
  }
}

// A hatched lid as far from the face as the load is large, with arrows at its corners, and along its sides if there is room.
function addArea(batch, rings, lid, spacing, arrow, isOneOfMany) {
  const [outer] = rings;
  const stride = Math.ceil(outer.length / (spacing === Infinity ? 2 : 12));
  for (let from = 0; from < outer.length; from += stride) {
    const to = (from + 1) % outer.length;
    const count = isOneOfMany || stride > 1 ? 1 : Math.max(1, Math.round(norm(minus(outer[to], outer[from])) / spacing / 2));
    for (let step = 0; step < count; step++) arrow(between(lid[0][from], lid[0][to], step / count), between(outer[from], outer[to], step / count));
  }
  batch.faces.push(lid);
  batch.runs.push(...lid.map((ring) => [...ring, ring[0]]));
  if (spacing === Infinity) return;
  const spokes = outer.map((corner) => minus(corner, outer[0]));
  const normal = unit(spokes.reduce((sum, spoke, at) => plus(sum, cross(spoke, spokes[(at + 1) % spokes.length])), ZERO));
  // At 45° to the horizontal, so that the lines of neighbouring faces continue each other.
  const level = Math.abs(normal[2]) > 0.999 ? WORLD_AXES[0] : unit(cross(WORLD_AXES[2], normal));
  const rising = Math.abs(normal[2]) > 0.999 ? WORLD_AXES[1] : cross(normal, level);
  const [along, across] = [unit(plus(level, rising)), unit(minus(level, rising))];
  const flat = rings.map((ring) => ring.map((corner) => [dot(corner, along), dot(corner, across)]));
  const { low, high } = boxAround(flat[0]);
  const gap = Math.max(spacing / 2, (high[1] - low[1]) / 60);
  for (let line = 0, first = Math.ceil(low[1] / gap); line <= 60; line++) {
    const height = (first + line) * gap;
    if (height >= high[1]) break;
    const ends = crossings(flat, height).map(({ ring, from, to, fraction }) => between(lid[ring][from], lid[ring][to], fraction));
    for (let end = 1; end < ends.length; end += 2) batch.hatching.push([ends[end - 1], ends[end]]);
  }
}
