// Loads in an engineer's words.

function formatFigure(number) {
  const size = Math.abs(number);
  const digits = size < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: size < 100 ? 2 : size < 1000 ? 1 : 0 };
  // A formatter is slow to make.
  const formatter = (formatFigure[JSON.stringify(digits)] ??= new Intl.NumberFormat("en", digits));
  return size < 1e-6 ? "0" : withMinus(formatter.format(number));
}

function withMinus(text) {
  return text.replace("-", "−");
}

function formatAmount(size, [name, inSi]) {
  return `${formatFigure(size / inSi)} ${name}`;
}

// "5 kN/m downward", "12 kN·m about +y", or the three parts in `axes`.
function formatLoad(vector, quantity, { units, axes }) {
  const [amount, direction] = [formatAmount(norm(vector), units[quantity]), unit(vector)];
  const isMoment = MOMENTS.has(quantity);
  if (amount.startsWith("0 ")) return amount;
  if (!isMoment && Math.abs(direction[2]) > 0.99999) return `${amount} ${direction[2] < 0 ? "downward" : "upward"}`;
  const parts = axes.map((axis) => dot(axis, direction));
  const main = parts.findIndex((part) => Math.abs(part) > 0.99999);
  if (main >= 0) return `${amount} ${isMoment ? "about" : "along"} ${parts[main] < 0 ? "−" : "+"}${"xyz"[main]}`;
  const [name, inSi] = units[quantity];
  return `(${axes.map((axis) => formatFigure(dot(axis, vector) / inSi)).join("; ")}) ${name}`;
}

// The one value of a mark, or its largest.
function peakOf(values) {
  const all = values.flat();
  const peak = all.reduce((most, value) => (norm(value) > norm(most) ? value : most));
  return { peak, varies: all.some((value) => norm(minus(value, peak)) > 1e-5 * norm(peak)) };
}

function describeAction({ name, marks, force, unweighed }, factor, wording) {
  if (unweighed) return `${name}: not weighed, since ${unweighed}`;
  if (Number.isNaN(factor)) return `${name}: its factor cannot be told`;
  if (!force) return `${name}: no force`;
  const parts = marks.slice(0, 3).map(([quantity, , values]) => {
    const { peak, varies } = peakOf(values);
    return `${varies ? "varying, up to " : ""}${formatLoad(scaled(peak, factor), quantity, wording)}`;
  });
  if (marks.length > 3) parts.push(`${marks.length - 3} more`);
  const isSingle = marks.length > 0 && marks.length <= 2 && marks.every(([, points]) => points[0].length === 1);
  const total = isSingle ? [] : [`${formatLoad(scaled(force, factor), "force", wording)} in all`];
  const times = factor === 1 ? "" : ` × ${withMinus(String(Number(factor.toPrecision(6))))}`;
  return `${name}${times}: ${[...parts, ...total].join(", ")}`;
}

function describeResultant({ force, at, couple, complete }, wording, isPlaced) {
  if (!complete && norm(force) + norm(couple) === 0) return "not known";
  const [name, inSi] = wording.units.length;
  const place = `(${at.map((part) => formatFigure(Math.round(part * 1000) / 1000 / inSi)).join("; ")}) ${name}`;
  const through = isPlaced && norm(force) > 0 ? ` through the world's point ${place}` : "";
  const turning = norm(couple) > Math.max(0.5, 1e-4 * norm(force)) ? `, and a couple of ${formatLoad(couple, "moment", wording)}` : "";
  return `${formatLoad(force, "force", wording)}${through}${turning}${complete ? "" : ", without what could not be weighed"}`;
}
