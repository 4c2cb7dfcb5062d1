// Vectors as [x, y, z] in the world's axes, and a parallel projection onto the screen.

const ZERO = [0, 0, 0];
const WORLD_AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
const plus = (a, b, times = 1) => [a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times];
const minus = (a, b) => plus(a, b, -1);
const scaled = (a, times) => plus(ZERO, a, times);
const between = (a, b, fraction) => plus(a, minus(b, a), fraction);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const norm = (a) => Math.hypot(a[0], a[1], a[2]);
const unit = (a) => scaled(a, 1 / (norm(a) || 1));

// A box around points of any dimension. Null for none.
function boxAround(points) {
  if (points.length === 0) return null;
  const [low, high] = [[...points[0]], [...points[0]]];
  for (const point of points) {
    for (let axis = 0; axis < low.length; axis++) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  }
  return { low, high };
}

// The turn about the vertical and the tilt below the horizontal, in degrees.
const VIEWS = { "3D": [32, 22], Plan: [0, 90], Front: [0, 0], Side: [90, 0] };

class Camera {
  turn = VIEWS["3D"];
  // The point that it orbits, where that is on the screen, and the pixels in a metre.
  pivot = ZERO;
  origin = [0, 0];
  scale = 1;

  get axes() {
    const [yaw, pitch] = this.turn.map((degrees) => (degrees * Math.PI) / 180);
    const right = [Math.cos(yaw), Math.sin(yaw), 0];
    const up = [-Math.sin(yaw) * Math.sin(pitch), Math.cos(yaw) * Math.sin(pitch), Math.cos(pitch)];
    return { right, up, ahead: cross(up, right) };
  }

  // Gives a function from a point to its x, y and depth on the screen.
  projection() {
    const { axes: { right, up, ahead }, pivot, origin: [x, y], scale } = this;
    return (point) => {
      const offset = minus(point, pivot);
      return [x + scale * dot(offset, right), y - scale * dot(offset, up), scale * dot(offset, ahead)];
    };
  }

  fit(points, width, height) {
    const box = boxAround(points);
    if (!box) return;
    Object.assign(this, { pivot: between(box.low, box.high, 0.5), origin: [0, 0], scale: 1 });
    const { low, high } = boxAround(points.map(this.projection()));
    const room = (pixels, axis) => Math.max(pixels - 90, 20) / Math.max(high[axis] - low[axis], 0.5);
    this.scale = Math.min(room(width, 0), room(height, 1));
    this.origin = [width, height].map((pixels, axis) => (pixels - this.scale * (low[axis] + high[axis])) / 2);
  }

  orbit(dx, dy) {
    this.turn = [this.turn[0] - dx * 0.4, Math.max(-90, Math.min(90, this.turn[1] + dy * 0.4))];
  }

  pan(dx, dy) {
    this.origin = [this.origin[0] + dx, this.origin[1] + dy];
  }

  zoom(times, fixed) {
    if (!(this.scale * times > 1e-9 && this.scale * times < 1e6)) return;
    this.scale *= times;
    this.origin = this.origin.map((at, axis) => fixed[axis] + (at - fixed[axis]) * times);
  }

  // Makes it orbit what is at this place on the screen, without moving the picture.
  pivotAt([x, y]) {
    const { right, up } = this.axes;
    this.pivot = plus(plus(this.pivot, right, (x - this.origin[0]) / this.scale), up, (this.origin[1] - y) / this.scale);
    this.origin = [x, y];
  }
}

// On the screen.
function distanceToRun([x, y], run) {
  let least = Math.hypot(x - run[0][0], y - run[0][1]);
  for (let next = 1; next < run.length; next++) {
    const [[x1, y1], [x2, y2]] = [run[next - 1], run[next]];
    const [dx, dy] = [x2 - x1, y2 - y1];
    const along = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(x - x1 - along * dx, y - y1 - along * dy));
  }
  return least;
}

// Where the line at height `y` crosses the rings: the x, the ring, the two corners and the fraction between them.
function crossings(rings, y) {
  const found = [];
  rings.forEach((corners, ring) => {
    corners.forEach(([x1, y1], from) => {
      const to = (from + 1) % corners.length;
      const [x2, y2] = corners[to];
      const fraction = (y - y1) / (y2 - y1);
      if (y1 <= y !== y2 <= y) found.push({ x: x1 + fraction * (x2 - x1), ring, from, to, fraction });
    });
  });
  return found.sort((a, b) => a.x - b.x);
}

// The depth of a face at this place on the screen. Null if the place is outside it.
function depthIn(rings, [x, y]) {
  const all = crossings(rings, y);
  const next = all.findIndex((crossing) => crossing.x > x);
  if (next % 2 !== 1) return null;
  const [left, right] = [all[next - 1], all[next]];
  const depth = ({ ring, from, to, fraction }) => between(rings[ring][from], rings[ring][to], fraction)[2];
  return depth(left) + ((depth(right) - depth(left)) * (x - left.x)) / (right.x - left.x);
}
