// The page of a comparison: for each pair of models the differences in words, the picture and the totals.

const SIDE_TITLES = ["old", "new"];
const WEIGHT_TONES = { gone: "weightGone", new: "weightNew", changed: "weightChanged" };

// For each side, the tone of an action. What is unchanged is drawn once, from the new side.
function actionTones({ noun, state, actions }) {
  if (state === "gone" || state === "new") return [() => "gone", () => "new"];
  // Only the actions of a case are paired.
  if (noun === "load combination" && state === "changed") return [() => "before", () => "changed"];
  const tones = [new Map(), new Map()];
  for (const [old, now] of actions ?? []) {
    if (old !== null) tones[0].set(old, now === null ? "gone" : "before");
    if (now !== null) tones[1].set(now, old === null ? "new" : "changed");
  }
  return [(action) => tones[0].get(action), (action) => tones[1].get(action) ?? "unchanged"];
}

// The same for two items that have the same corners, to a centimetre and in any order.
function placeKey(item) {
  return (item.key ??= [...new Set(item.parts.flat(2).map((point) => String(point.map((part) => Math.round(part * 100)))))].sort().join(";"));
}

function comparedLayers(drawings, choice) {
  const { groups, state, weight, sides } = choice;
  const main = (state === "gone" || weight === "gone") && drawings[0].items.length > 0 ? 0 : 1;
  const kept = new Set(drawings[1].items.map(placeKey));
  const tones = actionTones(choice);
  const layers = drawings.map((drawing, side) => {
    const loads = groups[side] === null ? { actions: new Map(), pulls: [] } : loadsOf(drawing, groups[side]);
    const toneOfItem = (number) => {
      const item = drawing.items[number];
      if (side !== main) return side === 0 && item.role === "member" && !kept.has(placeKey(item)) ? "former" : null;
      // Saved loads have no members of their own to have lost their weight.
      const isHeavy = weight === "gone" && side === 1 ? item.role === "member" : pullsOn(item, loads).length > 0;
      return isHeavy ? (WEIGHT_TONES[weight] ?? "weight") : "structure";
    };
    const resultant = !["changed", "gone"].includes(state) && side === 0 ? null : sides[side]?.resultant;
    return { drawing, loads, toneOfItem, toneOfAction: tones[side], resultant, spots: side === main ? choice.spots : [], title: SIDE_TITLES[side] };
  });
  return layers.filter((_, side) => side === main || groups[side] !== null);
}

// The new structure without loads, with some of its differences marked.
function structureChoice(drawing, label, warnings) {
  const spots = warnings.flatMap(({ message, spots }) => spots.map((spot) => ({ ...spot, heading: message })));
  const layer = { drawing, loads: { actions: new Map(), pulls: [] }, toneOfItem: () => "structure", spots, isBare: true, title: "new" };
  const omitted = warnings.reduce((sum, warning) => sum + warning.omitted, 0);
  return { label, noun: "structure", notes: omittedSpots(omitted), layers: () => [layer] };
}

function omittedSpots(count) {
  return count > 0 ? [`Not marked: ${counted(count, "more place")}.`] : [];
}

function comparedRows(choices) {
  return choices.flatMap(({ label, state, sides }, number) => [
    { label, depth: 0, state: state.replace(" ", "-"), number },
    ...sides.flatMap((side, at) => (side ? [{ label: SIDE_TITLES[at], depth: 2, cells: side.cells, complete: side.resultant.complete }] : [])),
  ]);
}

function pairView({ title, status, lines, units, drawings, choices, warnings }, isOpen) {
  const view = html("details", `pair ${status}`, html("summary", "", html("h2", "", title)));
  const build = () => {
    view.ontoggle = null;
    const saved = drawings?.[0].is_saved ? ["The old loads were saved without geometry: each is drawn as its resultant, on the new structure."] : [];
    for (const choice of choices) {
      const notes = ["gone", "changed"].includes(choice.state) ? [...saved, ...omittedSpots(choice.omitted)] : [];
      for (const spot of choice.spots) spot.heading = `${choice.name} differs`;
      Object.assign(choice, { label: `${choice.name}: ${choice.state}`, notes, layers: () => comparedLayers(drawings, choice) });
    }
    // After the cases come all differences of the structure together, and then the like ones by themselves.
    const drawn = warnings.filter(({ spots }) => spots.length > 0);
    const all = [...choices];
    if (drawn.length > 1) all.push(structureChoice(drawings[1], "All differences of the structure", drawn));
    for (const warning of drawn) warning.choice = all.push(structureChoice(drawings[1], warning.message, [warning])) - 1;
    const figure = all.length > 0 && new Figure({ drawings, units, choices: all, onChoose: (number) => markChosen(view, number) });
    const list = html("ul", "differences card");
    const more = paged(list, lines, 50, ({ text, details, warning, choice: ofLoads }) => {
      const choice = ofLoads ?? warnings[warning]?.choice ?? null;
      const show = figure?.extent && choice !== null && [" ", inlineButton("Show", () => figure.reveal(choice))];
      return html("li", "", text, show, details.length > 0 && html("ul", "muted", details.map((detail) => html("li", "", detail))));
    });
    fill(view, {}, [lines.length > 0 && list, more]);
    if (!figure) return;
    const table = totalsTable(`Total load in ${units.force[0]}`, comparedRows(choices), figure.extent && ((number) => figure.choose(number)));
    const isPartial = choices.some(({ sides }) => sides.some((side) => side && !side.resultant.complete));
    const notes = [html("p", "", "Both sides are in the world's axes, where z is up."), isPartial && html("p", "doubtful", "! incomplete: without what could not be weighed")];
    view.append(html("div", "beside", figure.element, choices.length > 0 && html("div", "sums", table, notes)));
    const hasChangedLoads = ["changed", "gone", "new"].includes(choices[0]?.state);
    figure.choose(hasChangedLoads || drawn.length === 0 ? 0 : choices.length);
  };
  view.ontoggle = build;
  view.open = isOpen;
  if (isOpen) build();
  return view;
}

{
  const [[run], pairs] = [embedded("run"), embedded("pair")];
  // Each picture has its cost, so only the first few that differ start open.
  const open = new Set(pairs.filter(({ status }) => status !== "passed" || pairs.length === 1).slice(0, 5));
  document.title = run.verdict;
  document.querySelector("main").append(banner("Did the loads and the structure survive?", run.status, run.verdict, []), ...pairs.map((pair) => pairView(pair, open.has(pair))));
}
