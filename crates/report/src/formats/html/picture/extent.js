// The size of a model, and its levels: the heights of its horizontal members.

const MAX_LEVELS = 200;
// With more members than this, loads on different floors cannot be told apart unless the floors hide them.
const MAX_SEE_THROUGH_MEMBERS = 150;
const LEVEL_TOLERANCE = 0.02;

const isFlat = ({ low, high }) => high[2] - low[2] < LEVEL_TOLERANCE;

// Null if there is nothing to draw. Gives each item its `box`.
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
  const flat = members.filter(({ box }) => isFlat(box));
  const heights = flat.map(({ box }) => box.high[2]).sort((a, b) => a - b);
  const levels = heights.filter((height, at) => !(heights[at + 1] - height < 2 * LEVEL_TOLERANCE));
  // The longest arrow stays below a storey's height.
  const arrow = Math.max(size / 30, Math.min(size / 7, 0.4 * (spans[spans.length >> 1] ?? size)));
  const offered = levels.length <= MAX_LEVELS ? levels : [];
  return { box, size, arrow, levels: offered, isBuilding: offered.length > 2 && members.length > MAX_SEE_THROUGH_MEMBERS };
}

// Whether a box is at a level, or between it and the one below.
function isAtLevel({ low, high }, levels, level) {
  if (level === null) return true;
  const [floor, ceiling] = [levels[level - 1] ?? -Infinity, level === levels.length - 1 ? Infinity : levels[level]];
  return high[2] > floor + LEVEL_TOLERANCE && (low[2] < ceiling - LEVEL_TOLERANCE || high[2] <= ceiling + LEVEL_TOLERANCE);
}

// From the ground up: even numbers lie between two levels, and odd ones in or on a level.
function tierOf(box, levels) {
  const level = levels.findIndex((height) => box.high[2] <= height + LEVEL_TOLERANCE);
  return level < 0 ? 2 * levels.length : 2 * level + Number(box.low[2] > levels[level] - 2 * LEVEL_TOLERANCE);
}
