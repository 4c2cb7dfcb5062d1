// Paints a stage on a canvas. The paper is white in any colour scheme, so that it prints as it is.

// In the order of painting.
const TONES = {
  floor: { colour: "#fff", fill: 0.88, isSolid: true },
  warning: { colour: "#f3c344", width: 6, dot: 7, legend: "has a warning" },
  error: { colour: "#ff9d9d", width: 6, dot: 7, legend: "has an error" },
  differs: { colour: "#f7dc8a", width: 9, dot: 9, fill: 0.35, legend: "place whose load differs" },
  former: { colour: "#98a2b1", width: 1.2, dash: [3, 3], legend: "old structure, where it differs" },
  structure: { colour: "#39424e", width: 1.6, fill: 0.07, dot: 1.8 },
  weight: { colour: "#0d7a84", width: 2, fill: 0.1, legend: "carries self weight" },
  weightGone: { colour: "#c01c28", width: 2.4, fill: 0.1, dash: [7, 3], legend: "self weight is gone" },
  weightNew: { colour: "#17753a", width: 2.4, fill: 0.1, legend: "self weight is new" },
  weightChanged: { colour: "#c26a00", width: 2.4, fill: 0.1, legend: "total self weight has changed" },
  support: { colour: "#1c2128", width: 2, fill: 0.15, legend: "support", symbol: "▲" },
  joint: { colour: "#1c2128" },
  motion: { colour: "#d1246b", width: 2.2, dot: 4, dash: [6, 3], head: 13, legend: "how it moves, not to scale" },
  unchanged: { colour: "#6c8ab3", width: 1, fill: 0.08, legend: "unchanged load" },
  load: { colour: "#0b5cc4", width: 1.1, fill: 0.1, legend: "load" },
  before: { colour: "#7b8594", width: 1.1, fill: 0.06, dash: [4, 3], legend: "load as it was" },
  gone: { colour: "#c01c28", width: 1.4, fill: 0.1, dash: [6, 3], legend: "load is gone" },
  new: { colour: "#17753a", width: 1.4, fill: 0.1, legend: "load is new" },
  changed: { colour: "#c26a00", width: 1.4, fill: 0.12, legend: "load as it is now" },
  partGone: { colour: "#c01c28", width: 4, dot: 5.5, fill: 0.25, legend: "is gone" },
  partNew: { colour: "#17753a", width: 4, dot: 5.5, fill: 0.25, legend: "is new" },
  partChanged: { colour: "#e07b00", width: 4, dot: 5.5, fill: 0.25, legend: "has changed" },
  oldResultant: { colour: "#7b8594", width: 5, edge: [8, 3, 2, 3], head: 17, legend: "old resultant" },
  resultant: { colour: "#7436b8", width: 3, edge: [8, 3, 2, 3], head: 14, legend: "resultant, not to scale" },
  doubt: { colour: "#8a5a00", dot: 7, legend: "has a load that is not drawn", symbol: "?" },
};

function trace(pen, run, project) {
  run.forEach((point, at) => {
    const [x, y] = project(point);
    if (at === 0) pen.moveTo(x, y);
    else pen.lineTo(x, y);
  });
}

// A path for each run, since one long path that crosses itself is slow to rasterise.
function strokeAll(pen, runs, project) {
  for (const run of runs) {
    pen.beginPath();
    trace(pen, run, project);
    pen.stroke();
  }
}

function paintDot(pen, [x, y], radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

// A moment has two heads. An arrow seen end on is a ring: with a cross if it points away, else with a dot.
function paintHead(pen, [x1, y1, depth1], [x, y, depth], isMoment, most) {
  const [length, deep] = [Math.hypot(x - x1, y - y1), depth - depth1];
  pen.beginPath();
  if (length < 0.03 * Math.abs(deep)) {
    const radius = Math.min(most * 0.55, 3 + Math.abs(deep) / 8);
    const arm = deep > 0 ? radius * 0.7 : 0.6;
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    for (const sign of [1, -1]) trace(pen, [[x - arm, y - sign * arm], [x + arm, y + sign * arm]], (point) => point);
    pen.save();
    pen.setLineDash([]);
    pen.lineWidth = Math.min(pen.lineWidth, 1.6);
    pen.stroke();
    pen.restore();
  } else if (length > 1.5) {
    const size = Math.min(most, Math.max(2.5, length * 0.4));
    const [dx, dy] = [((x - x1) / length) * size, ((y - y1) / length) * size];
    for (const back of isMoment ? [0, 0.8] : [0]) {
      const [tipX, tipY] = [x - back * dx, y - back * dy];
      pen.moveTo(tipX, tipY);
      pen.lineTo(tipX - dx + dy * 0.38, tipY - dy - dx * 0.38);
      pen.lineTo(tipX - dx - dy * 0.38, tipY - dy + dx * 0.38);
    }
    pen.fill();
  }
}

// `head` is the most pixels in a head. A shaft ends inside it.
function paintArrows(pen, arrows, project, head) {
  for (const [from, to, isMoment] of arrows) {
    const [tail, tip] = [project(from), project(to)];
    const inside = Math.min(0.3, (0.7 * head) / (Math.hypot(tip[0] - tail[0], tip[1] - tail[1]) || 1));
    strokeAll(pen, [[tail, between(tip, tail, inside)]], (point) => point);
    if (head > 0) paintHead(pen, tail, tip, isMoment, head);
  }
}

function paintFaces(pen, faces, project) {
  for (const rings of faces) {
    pen.beginPath();
    for (const ring of rings) trace(pen, ring, project);
    pen.fill("evenodd");
  }
}

// `thinning` makes the lines of a crowded picture finer.
function paintBatch(pen, batch, tone, project, { isDraft, thinning }) {
  const { colour, width = 1, fill, dot: radius = 2, dash = [], edge = dash, head, symbol, isSolid } = tone;
  const weight = head || isSolid || symbol === "?" ? 1 : thinning;
  Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: 0.7, globalAlpha: (fill ?? 0) * weight });
  if (fill && !isDraft) paintFaces(pen, batch.faces, project);
  pen.globalAlpha = 0.55;
  if (!isDraft) strokeAll(pen, batch.hatching, project);
  Object.assign(pen, { globalAlpha: 1, lineWidth: weight });
  pen.setLineDash(isDraft ? [] : edge);
  strokeAll(pen, batch.edges, project);
  pen.setLineDash(isDraft ? [] : dash);
  pen.lineWidth = isDraft ? Math.min(1, width * weight) : width * weight;
  strokeAll(pen, batch.runs, project);
  paintArrows(pen, batch.arrows, project, isDraft ? 0 : 8);
  pen.lineWidth = head ? width : 2.6 * weight;
  paintArrows(pen, batch.boldArrows, project, head ?? 13 * weight);
  pen.setLineDash([]);
  for (const point of isDraft ? [] : batch.dots.map(project)) {
    pen.fillStyle = colour;
    paintDot(pen, point, radius * weight);
    pen.fillStyle = "#fff";
    if (symbol === "?") pen.fillText(symbol, point[0], point[1] + 1);
  }
  pen.fillStyle = colour;
  for (const [x, y] of batch.supports.map(project)) {
    pen.beginPath();
    trace(pen, [[0, 0], [-7, 12], [7, 12]], ([dx, dy]) => [x + dx * weight, y + dy * weight]);
    pen.fill();
  }
  if (!isDraft) paintJoints(pen, batch.joints, project, weight);
}

// Each beyond the tail of its arrow. One that would cover another is left out.
function paintLabels(pen, labels, project, [width, height]) {
  const taken = [];
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: 4 });
  for (const { text, tone, at, from, isMain } of labels) {
    pen.font = `600 ${isMain ? 14 : 12}px system-ui, sans-serif`;
    const [tail, tip, half] = [project(at), project(from), pen.measureText(text).width / 2];
    if (tail[0] < 0 || tail[0] > width || tail[1] < 0 || tail[1] > height) continue;
    const length = Math.hypot(tail[0] - tip[0], tail[1] - tip[1]);
    const [dx, dy] = length > 1 ? [(tail[0] - tip[0]) / length, (tail[1] - tip[1]) / length] : [0, -1.5];
    const x = Math.max(half + 2, Math.min(width - half - 2, tail[0] + dx * (half + 5)));
    const isFree = (y) => !taken.some((other) => Math.abs(other.x - x) < other.half + half + 4 && Math.abs(other.y - y) < 15);
    const y = (isMain || tone === "before" || tone === "changed" ? [0, -16, 16] : [0]).map((shift) => tail[1] + dy * 11 + shift).find(isFree);
    if (y === undefined) continue;
    taken.push({ x, y, half });
    pen.fillStyle = TONES[tone].colour;
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }
}

function paintAxes(pen, camera, axes, height) {
  const { right, up } = camera.axes;
  Object.assign(pen, { strokeStyle: "#5b6472", fillStyle: "#5b6472", lineWidth: 1.2, font: "12px system-ui, sans-serif" });
  axes.forEach((axis, number) => {
    const at = (length) => [42 + length * dot(axis, right), height - 42 - length * dot(axis, up), 0];
    if (Math.hypot(dot(axis, right), dot(axis, up)) < 0.15) return;
    strokeAll(pen, [[at(0), at(24)]], (point) => point);
    paintHead(pen, at(0), at(26), false, 6);
    pen.fillText("xyz"[number], ...at(34).slice(0, 2));
  });
}

function sampled(batch, stride) {
  return Object.fromEntries(Object.entries(batch).map(([kind, shapes]) => [kind, shapes.filter((_, at) => at % stride === 0)]));
}

function paintStage(pen, stage, camera, size, isMoving) {
  const project = camera.projection();
  const count = stage.targets.length;
  // Zooming in on a crowded picture gives the lines room again.
  const pixelsEach = (camera.scale * stage.extent.size) / Math.sqrt(count || 1);
  const manner = { isDraft: isMoving && count > 500, thinning: Math.max(0.45, Math.min(1, pixelsEach / 45)) };
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round", font: "bold 11px system-ui, sans-serif" });
  for (const batches of [...(camera.turn[1] < 0 ? stage.tiers.toReversed() : stage.tiers), stage.front].filter(Boolean)) {
    for (const [name, tone] of Object.entries(TONES)) {
      if (batches.has(name)) paintBatch(pen, manner.isDraft ? sampled(batches.get(name), stage.stride) : batches.get(name), tone, project, manner);
    }
  }
  const isInSight = ({ at, tier }) => !(Math.sign(camera.turn[1]) * tier < stage.nearestFloor(project(at), camera));
  if (!manner.isDraft) paintLabels(pen, stage.labels.filter(isInSight), project, size);
  paintAxes(pen, camera, stage.wording.axes, size[1]);
}

function paintHighlight(pen, targets, project) {
  Object.assign(pen, { strokeStyle: "#e0189b", fillStyle: "#e0189b", lineWidth: 3, lineJoin: "round", globalAlpha: 0.85 });
  for (const { run, rings } of targets) {
    if (run?.length === 1) paintDot(pen, project(run[0]), 6);
    else strokeAll(pen, run ? [run] : rings.map((ring) => [...ring, ring[0]]), project);
  }
}
