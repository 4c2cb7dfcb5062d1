// What one case or combination puts on the structure. Its totals come with the data, and are not added up here.

const MOMENTS = new Set(["moment", "lineMoment"]);

// The factor of each action at any depth, NaN where it cannot be told, and each self weight.
// Without a group, the actions that are in none.
function loadsOf({ groups, action_count }, top, isAtOne = false) {
  const [actions, pulls] = [new Map(), []];
  if (top === null) {
    const grouped = new Set(groups.flatMap((group) => group.actions.map(([action]) => action)));
    for (let action = 0; action < action_count; action++) if (!grouped.has(action)) actions.set(action, 1);
    return { actions, pulls };
  }
  const add = (sums, [key, own], factor) => sums.set(key, (sums.get(key) ?? 0) + factor * (own ?? NaN));
  const reached = new Set([top]);
  for (const number of reached) for (const [child] of groups[number].children) reached.add(child);
  const factors = new Map([[top, 1]]);
  for (const number of [...reached].sort((a, b) => groups[b].level - groups[a].level)) {
    const { coefficient, children, actions: own, gravity } = groups[number];
    const outer = factors.get(number) ?? NaN;
    const inner = outer * (isAtOne && number === top ? 1 : (coefficient ?? NaN));
    // A case's own coefficient does not apply to its self weight.
    if (gravity && outer !== 0) pulls.push({ pull: scaled(gravity[0], outer), models: gravity[1] });
    for (const child of children) add(factors, child, inner);
    for (const action of own) add(actions, action, inner);
  }
  return { actions, pulls };
}

function pullsOn({ mass, models }, { pulls }) {
  return mass ? pulls.filter((it) => it.models.some((model) => models.includes(model))) : [];
}

function describeWeight(item, loads, wording) {
  const pulls = pullsOn(item, loads);
  if (pulls.length === 0) return null;
  if (typeof item.mass === "string") return `self weight: not weighed, since ${item.mass}`;
  const weight = pulls.reduce((sum, { pull }) => plus(sum, pull, item.mass), ZERO);
  return `self weight: ${Number.isNaN(norm(weight)) ? "its factor cannot be told" : formatLoad(weight, "force", wording)}`;
}

// The marks of a layer's actions with their factors. Those of one tone in one place are added up.
function marksOf(layer) {
  const merged = new Map();
  for (const [number, factor] of layer.loads.actions) {
    const [action, tone] = [layer.drawing.actions[number], layer.toneOfAction(number)];
    if (!action || !tone || !factor) continue;
    for (const [quantity, points, values] of action.marks) {
      const key = `${tone} ${quantity} ${points.join(";")}`;
      if (!merged.has(key)) merged.set(key, { layer, tone, quantity, points, values: values.map((run) => run.map(() => ZERO)), actions: [] });
      const mark = merged.get(key);
      mark.values = mark.values.map((run, ring) => run.map((sum, at) => plus(sum, values[ring][at], factor)));
      mark.actions.push(number);
    }
  }
  return [...merged.values()];
}

// What the picture of this layer lacks, in words.
function omissions({ drawing, loads, title }) {
  const counts = { beyond: 0, unweighed: 0, untold: 0, forceless: 0, idle: 0 };
  for (const [number, factor] of loads.actions) {
    const action = drawing.actions[number];
    const kind = !action ? "beyond" : action.unweighed ? "unweighed" : Number.isNaN(factor) ? "untold" : !action.force ? "forceless" : factor === 0 && "idle";
    if (kind) counts[kind]++;
  }
  const massless = drawing.items.filter((item) => typeof item.mass === "string" && pullsOn(item, loads).length > 0);
  const limit = "beyond the picture's limit of 20,000 items, 20,000 actions and 400,000 points of each";
  const parts = [
    [counts.unweighed, "action", "that could not be weighed"],
    [counts.untold, "action", "whose factor cannot be told"],
    [massless.length, "member's self weight", "that could not be weighed"],
    [counts.forceless, "action", "without a force, such as a temperature"],
    [counts.idle, "action", "with a factor of 0"],
    [drawing.shapeless_items, "item", "without geometry that can be read"],
    [drawing.omitted_items, "item", limit],
    [counts.beyond, "action", limit],
  ].filter(([count]) => count > 0);
  const words = parts.map(([count, noun, why]) => `${counted(count, noun).replace("'s self weights", "s' self weights")} ${why}`);
  return words.length > 0 ? [`Not drawn${title ? ` of the ${title} export` : ""}: ${words.join("; ")}.`] : [];
}
