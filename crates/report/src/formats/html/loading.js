// The load hierarchy as a picture, and the table of combinations.

const BOX = { width: 196, height: 42, gapX: 104, gapY: 10, top: 40, margin: 18 };
// With more links than this, lanes for those that skip a column would make the picture too tall.
const MAX_ROUTED_LINKS = 150;
const COLUMN_TITLES = { model: "Analysis models", combination: "Combinations", case: "Load cases", group: "Load groups" };

function formatFactor(factor) {
  return factor === null ? "?" : String(Number(factor.toPrecision(6))).replace("-", "−");
}

// Shortens in the middle, since similar names tend to differ at the end.
function shorten(text, length) {
  const characters = [...text];
  if (characters.length <= length) return text;
  return `${characters.slice(0, length - 9).join("")}…${characters.slice(-8).join("")}`;
}

// Gives each node its `x` and `y`: right of all that contain it, and near them. Returns the columns.
function layOut(nodes, links) {
  const kinds = Object.keys(COLUMN_TITLES);
  for (const node of nodes) Object.assign(node, { parents: [], depth: null });
  for (const { from, to } of links) nodes[to].parents.push(nodes[from]);
  const depthOf = (node) => {
    if (node.depth === null) {
      // Set before the descent, which ends the recursion on a cycle.
      node.depth = kinds.indexOf(node.kind);
      node.depth = Math.max(node.depth, ...node.parents.map((parent) => depthOf(parent) + 1));
    }
    return node.depth;
  };
  const depths = [...new Set(nodes.map(depthOf))].sort((a, b) => a - b);
  const columns = depths.map((depth) => nodes.filter((node) => node.depth === depth));
  for (const link of links) link.lanes = links.length <= MAX_ROUTED_LINKS ? reserveLanes(link, nodes, columns, depths) : [];
  const step = BOX.height + BOX.gapY;
  const rows = Math.max(...columns.map((column) => column.length));
  columns.forEach((column, index) => {
    const pull = (node) => {
      const placed = node.parents.filter((parent) => parent.depth < node.depth);
      return placed.length > 0 ? placed.reduce((sum, parent) => sum + parent.y, 0) / placed.length : 1e9;
    };
    column.sort((a, b) => pull(a) - pull(b));
    const spacing = (Math.max(Math.min(rows, 20), column.length) * step) / column.length;
    column.forEach((node, row) => {
      node.x = BOX.margin + index * (BOX.width + BOX.gapX);
      node.y = BOX.top + row * spacing + (spacing - step) / 2;
    });
  });
  return { columns, width: 2 * BOX.margin + columns.length * (BOX.width + BOX.gapX) - BOX.gapX, height: BOX.top + rows * step + 8 };
}

// Gives a link an empty place in each column that it skips, so that it passes behind no box.
function reserveLanes(link, nodes, columns, depths) {
  const [from, to] = [nodes[link.from], nodes[link.to]];
  const lanes = [];
  for (let column = depths.indexOf(from.depth) + 1; column < depths.indexOf(to.depth); column++) {
    lanes.push({ depth: depths[column], parents: [lanes.at(-1) ?? from] });
    columns[column].push(lanes.at(-1));
  }
  if (lanes.length > 0) to.parents[to.parents.indexOf(from)] = lanes.at(-1);
  return lanes;
}

function linkView({ factor, fault, lanes }, from, to) {
  const bend = BOX.gapX / 2;
  const ends = (left, right) => [left.x + BOX.width, left.y + BOX.height / 2, right.x, right.y + BOX.height / 2];
  const stops = [from, ...lanes, to];
  const hops = stops.slice(1).map((stop, index) => ends(stops[index], stop));
  const path = hops.map(([x1, y1, x2, y2]) => `${x1} ${y1}C${x1 + bend} ${y1} ${x2 - bend} ${y2} ${x2} ${y2}`);
  const [x1, y1, x2, y2] = hops.at(-1);
  const label = factor?.replace("-", "−");
  // A point on the curve past its middle, where links that cross have parted again.
  const t = 0.68;
  const along = (a, b, c, d) => (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t ** 2 * c + t ** 3 * d;
  const place = { x: along(x1, x1 + bend, x2 - bend, x2), y: along(y1, y1, y2, y2) + 4, "text-anchor": "middle" };
  return svg(
    "g",
    { class: fault ? `link faulty ${fault.severity}` : "link" },
    svg("title", {}, fault ? fault.text : `${from.name} → ${to.name}`),
    svg("path", { d: `M${path.join("L")}` }),
    label && svg("text", place, label),
  );
}

function nodeView({ name, id, detail, fault, x, y }) {
  return svg(
    "g",
    { class: `node ${fault?.severity ?? ""}`, transform: `translate(${x} ${y})`, tabindex: 0 },
    svg("title", {}, [`${name} (#${id})`, detail, fault?.text].filter(Boolean).join("\n")),
    svg("rect", { width: BOX.width, height: BOX.height, rx: 6 }),
    svg("text", { x: 9, y: 17 }, shorten(name, 25)),
    svg("text", { x: 9, y: 33, class: "detail" }, shorten(detail, 30)),
  );
}

function picture({ nodes, links }) {
  const { columns, width, height } = layOut(nodes, links);
  const titles = columns.map((column) => {
    const kinds = new Set(column.map((node) => COLUMN_TITLES[node.kind]).filter(Boolean));
    return svg("text", { class: "column", x: column[0].x, y: 24 }, [...kinds].join(" / "));
  });
  const linkViews = links.map((link) => linkView(link, nodes[link.from], nodes[link.to]));
  const nodeViews = nodes.map(nodeView);
  // Where combinations share a case their links cross, and a factor can be told from the next only on hover.
  const factored = links.filter(({ factor }) => factor !== null).map(({ to }) => to);
  const attributes = { width, height, viewBox: `0 0 ${width} ${height}`, class: new Set(factored).size < factored.length ? "dense" : "", "aria-label": "Load hierarchy" };
  const view = svg("svg", attributes, titles, linkViews, nodeViews);

  const focus = (index) => {
    view.classList.toggle("focused", index !== null);
    const near = new Set([index]);
    links.forEach(({ from, to }, at) => {
      if (linkViews[at].classList.toggle("lit", from === index || to === index)) near.add(from).add(to);
    });
    nodeViews.forEach((node, at) => node.classList.toggle("lit", near.has(at)));
  };
  nodeViews.forEach((node, index) => {
    for (const event of ["mouseenter", "focus"]) node.addEventListener(event, () => focus(index));
    for (const event of ["mouseleave", "blur"]) node.addEventListener(event, () => focus(null));
  });
  return html("div", "card scroll", view);
}

function combinationTable({ cases, combinations }) {
  const headings = [html("th", "", "Combination"), ...cases.map(([, name]) => html("th", "number", name))];
  const columns = new Map(cases.map(([number], column) => [number, column]));
  return pagedTable("factors", headings, combinations, ({ name, incomplete, factors }) => {
    const cells = cases.map(() => html("td", "number"));
    for (const [number, factor, assumed, [onWeight]] of factors) {
      const weight = onWeight !== undefined && html("small", "", `self weight ${formatFactor(onWeight)}`);
      const text = assumed ? `(${formatFactor(factor)})` : formatFactor(factor);
      cells[columns.get(number)] = html("td", assumed ? "number assumed" : "number", text, weight);
    }
    return html("tr", "", html("th", "", name, incomplete && html("small", "warning", `incomplete: ${incomplete}`)), cells);
  });
}

function loadingSection(hierarchy) {
  if (!hierarchy) return [];
  const caption = (text) => html("p", "caption muted", text);
  const omitted = (count, noun) => count > 0 && caption(`${counted(count, noun)} left out here; --loads lists everything.`);
  const table = hierarchy.combinations.length + hierarchy.omitted_combinations > 0 && [
    html("h2", "", "Combinations"),
    caption("The factor on each load case, with the case's own coefficient. One in brackets is assumed: the file states none."),
    omitted(hierarchy.omitted_combinations, "combination"),
    combinationTable(hierarchy),
  ];
  return [
    html("h2", "", "Load hierarchy"),
    caption("Each box contains those it links to on its right. Point at a box for its factors, and at a coloured box or a dashed link for its finding."),
    omitted(hierarchy.omitted_nodes, "group"),
    picture(hierarchy),
    ...(table || []),
  ];
}
