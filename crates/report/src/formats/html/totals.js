// One file's picture with the table of totals beside it, and the links between the picture and the findings.

const MAX_TIP_FINDINGS = 3;
const NO_LOADS = { actions: new Map(), pulls: [] };

// The findings on each action, and on each item with those on its actions.
function findingsByPlace(file) {
  const { items, actions } = file.picture.drawing;
  const [onItem, onAction] = [items, actions].map((list) => list.map(() => new Set()));
  for (const finding of findingsOf(file).filter(({ site }) => site)) {
    for (const action of finding.site.actions) onAction[action].add(finding);
    for (const item of itemsAt(finding.site, actions)) onItem[item].add(finding);
  }
  return { onItem, onAction };
}

function itemsAt(site, actions) {
  return new Set([...site.items, ...site.actions.map((action) => actions[action].item).filter((item) => item !== null)]);
}

function findingLines(findings, isPinned, showFindings) {
  const shown = findings.slice(0, MAX_TIP_FINDINGS);
  const lines = shown.map(({ severity, message }) => html("p", severity, `${severity}: ${message}`));
  const more = findings.length > shown.length && html("p", "", `and ${counted(findings.length - shown.length, "more finding")}`);
  const jump = isPinned && findings.length > 0 && inlineButton(`Show ${counted(findings.length, "finding")} in the list`, () => showFindings(findings));
  return [...lines, more, jump].filter(Boolean);
}

function choiceOf(drawing, choice, severityOf) {
  const layers = () => {
    const loads = choice ? loadsOf(drawing, choice.group, choice.at_one) : NO_LOADS;
    const isHeavy = (item) => typeof item.mass === "number" && pullsOn(item, loads).length > 0;
    const toneOfItem = (item) => (isHeavy(drawing.items[item]) ? "weight" : "structure");
    return [{ drawing, loads, toneOfItem, severityOf, toneOfAction: () => "load", resultant: choice?.resultant }];
  };
  if (!choice) return { label: "No loads", name: "this view", noun: "other", layers };
  if (!choice.at_one) return { ...choice, label: choice.name, layers };
  return { ...choice, label: `${choice.name}, if its coefficient were 1`, layers, notes: ["The file's coefficient is 0, which switches these actions off."] };
}

function totalsView({ loads, by_model, reactions, omitted_rows, notes, not_weighed }, unit, choose) {
  const table = (title, rows) => rows.length > 0 && totalsTable(`${title} in ${unit}`, rows, choose);
  const note = (text, className = "muted") => html("p", className, text);
  return html(
    "div",
    "sums",
    table("Total load", loads),
    notes.map((text) => note(text, text.startsWith("!") ? "doubtful" : "")),
    table("By model", by_model),
    table("Reactions", reactions),
    omitted_rows > 0 && note(`${counted(omitted_rows, "row")} left out here; --loads lists everything.`, "doubtful"),
    not_weighed.length > 0 && [html("p", "doubtful", html("b", "", "Not weighed")), ...not_weighed.map((text) => note(text))],
  );
}

// Also gives the file its `showSite`.
function pictureSection(file) {
  if (!file.picture) return [];
  const { drawing, units, totals, unplaced } = file.picture;
  const { onItem, onAction } = findingsByPlace(file);
  const severityOf = (item) => ["error", "warning"].find((severity) => [...onItem[item]].some((it) => it.severity === severity));
  const rows = [...totals.loads, ...totals.others].filter((row) => row.choice);
  rows.forEach((row, number) => (row.number = number));
  const choices = [...rows.map((row) => row.choice), null].map((choice) => choiceOf(drawing, choice, severityOf));
  const unmarked = unplaced + file.rules.reduce((sum, rule) => sum + rule.total - rule.findings.length, 0);
  if (unmarked > 0) for (const choice of choices) choice.notes = [...(choice.notes ?? []), `${counted(unmarked, "finding")} may not be marked.`];
  const findingsOn = ({ item, actions = [] }, isPinned) => {
    const findings = new Set([...(onItem[item] ?? []), ...actions.flatMap((action) => [...onAction[action]])]);
    return findingLines([...findings], isPinned, (some) => file.showFindings(some));
  };
  const hasFindings = onItem.some((findings) => findings.size > 0) || onAction.some((findings) => findings.size > 0);
  const figure = new Figure({ drawings: [drawing], units, choices, findingsOn: hasFindings ? findingsOn : null, onChoose: (number) => markChosen(sums, number) });
  const sums = totalsView(totals, units.force[0], figure.extent && ((number) => figure.choose(number)));
  const first = (has) => choices.findIndex(has) + 1;
  figure.choose((first((it) => it.has_actions) || first((it) => it.resultant && norm(it.resultant.force) > 0) || 1) - 1);

  const stepper = mechanismsView(file.picture, (mechanism) => {
    figure.mechanism = mechanism;
    const driving = choices.findIndex((choice) => typeof choice.group === "number" && choice.group === mechanism?.group);
    figure.choose(driving >= 0 ? driving : figure.chosen);
  });
  stepper.select(0);

  file.showSite = ({ site, severity, message }) => {
    const [items, actions] = [itemsAt(site, drawing.actions), new Set(site.actions)];
    const holder = holderOf(drawing.groups, actions, new Set(choices.map((choice) => choice.group)), figure.layers[0].loads);
    const wanted = choices.findIndex((choice) => choice.group === (site.group ?? holder));
    const isPinned = (owner) => items.has(owner.item) || owner.actions?.some((action) => actions.has(action));
    const number = wanted >= 0 && (site.group ?? holder) !== undefined ? wanted : figure.chosen;
    figure.reveal(number, isPinned, () => [html("p", severity, `${severity}: ${message}`)]);
  };
  return [html("h2", "", "Loads on the structure"), figure.extent ? stepper.element : [], html("div", "beside", figure.element, sums), ...takeOffSection(totals.take_off)];
}

// The lowest of the `offered` groups that holds one of the actions, or null for none. Undefined if they are in view.
function holderOf(groups, actions, offered, shown) {
  if (actions.size === 0 || [...actions].some((action) => shown.actions.has(action))) return undefined;
  const holders = new Set();
  for (const number of [...groups.keys()].sort((a, b) => groups[a].level - groups[b].level)) {
    const { actions: own, children } = groups[number];
    if (!own.some(([action]) => actions.has(action)) && !children.some(([child]) => holders.has(child))) continue;
    if (offered.has(number)) return number;
    holders.add(number);
  }
  return null;
}
