// Supports and hinges, drawn by what they hold. A joint has the directions along which it `slips`, and about which it `spins`.

const SUPPORT_KINDS = {
  fixed: ["■", "fixed support"],
  pin: ["▲", "support that can turn"],
  roller: ["△", "support that slides along its red line"],
};

function kindOfSupport({ slips, spins }) {
  return slips.length > 0 ? "roller" : spins.length === 0 ? "fixed" : "pin";
}

function directionName(direction, axes) {
  const own = axes.map((axis) => dot(axis, direction));
  const main = own.findIndex((part) => Math.abs(part) > 0.999);
  return main >= 0 ? "xyz"[main] : `(${own.map((part) => Number(part.toFixed(2))).join(", ")})`;
}

function describeJoint({ is_support, slips, spins }, axes) {
  const freed = (verb, directions) => directions.length > 0 && `${verb} ${directions.map((it) => directionName(it, axes)).join(", ")}`;
  const free = [freed("slide along", slips), spins.length === 3 ? "turn" : freed("turn about", spins)].filter(Boolean);
  const noun = is_support ? "support" : "hinge";
  return free.length > 0 ? `${noun}: free to ${free.join(" and to ")}` : `${noun}: holds everything`;
}

// A line through the symbol for each direction in which it can slide.
function paintSlips(pen, { at, slips }, [x, y], project, reach) {
  const [x0, y0] = project(at);
  pen.strokeStyle = "#c01c28";
  for (const direction of slips) {
    const [x1, y1] = project(plus(at, direction));
    const length = Math.hypot(x1 - x0, y1 - y0);
    if (length < 1e-3) continue;
    const [dx, dy] = [((x1 - x0) / length) * reach, ((y1 - y0) / length) * reach];
    strokeAll(pen, [[[x - dx, y - dy], [x + dx, y + dy]]], (point) => point);
  }
}

// A filled square holds everything, a filled triangle only its place, and a hollow shape can slide.
function paintSupport(pen, joint, project, size) {
  const [x, y] = project(joint.at);
  const corners = joint.spins.length === 0 ? [[-6, 0], [6, 0], [6, 11], [-6, 11]] : [[0, 0], [7, 12], [-7, 12]];
  Object.assign(pen, { strokeStyle: "#1c2128", fillStyle: joint.slips.length === 0 ? "#1c2128" : "#fff", lineWidth: 1.5 * size });
  pen.beginPath();
  trace(pen, corners, ([dx, dy]) => [x + dx * size, y + dy * size]);
  pen.closePath();
  pen.fill();
  pen.stroke();
  paintSlips(pen, joint, [x, y + 16 * size], project, 11 * size);
}

// A ring on the member, a little way in from its end, so that each member at a node shows its own.
function paintHinge(pen, joint, project, size) {
  const [[x, y], [x1, y1]] = [project(joint.at), project(plus(joint.at, joint.inward))];
  const share = Math.min(0.4, (8 * size) / (Math.hypot(x1 - x, y1 - y) || 1));
  const centre = [x + (x1 - x) * share, y + (y1 - y) * share];
  Object.assign(pen, { strokeStyle: "#1c2128", fillStyle: "#fff", lineWidth: 1.3 * size });
  paintDot(pen, centre, 3.6 * size);
  pen.stroke();
  paintSlips(pen, joint, centre, project, 9 * size);
}

function paintJoints(pen, joints, project, size) {
  for (const joint of joints) (joint.is_support ? paintSupport : paintHinge)(pen, joint, project, size);
}

// The symbols that these joints use, each with its meaning.
function jointLegend(joints) {
  const kinds = new Set(joints.filter((joint) => joint.is_support).map(kindOfSupport));
  const supports = Object.entries(SUPPORT_KINDS).filter(([kind]) => kinds.has(kind)).map(([, key]) => key);
  return joints.some((joint) => !joint.is_support) ? [...supports, ["○", "hinge"]] : supports;
}
