// The findings of some files, grouped by rule, under a filter.

const FINDINGS_PER_PAGE = 10;
// By a finding's rank.
const SECTIONS = ["Reading the file", "Loading and structure", "Requirements of the IDS", "Other findings on structural records", "The rest of the file"];

function findingsOf(file) {
  return (file.findings ??= file.rules.flatMap(({ code, severity, findings }) =>
    findings.map(([message, help, line, entity, snippet, rank, site, fixable, specification]) => ({ file, code, severity, message, help: file.helps[help], line, entity, snippet, rank, site, fixable, specification })),
  ));
}

// A rule stands in the first section that any of its findings belongs to.
function groupByRule(files) {
  const groups = new Map();
  for (const file of files) {
    for (const { code, severity, total } of file.rules) {
      const key = `${severity} ${code}`;
      if (!groups.has(key)) groups.set(key, { code, severity, total: 0, findings: [] });
      groups.get(key).total += total;
    }
    for (const finding of findingsOf(file)) groups.get(`${finding.severity} ${finding.code}`).findings.push(finding);
  }
  for (const group of groups.values()) group.rank = group.findings.sort((a, b) => a.rank - b.rank)[0]?.rank ?? SECTIONS.length - 1;
  return [...groups.values()].sort((a, b) => a.rank - b.rank || a.severity.localeCompare(b.severity) || b.total - a.total);
}

function snippetLine([number, runs]) {
  const tone = ([, isFault]) => (isFault ? "" : "cause");
  const source = runs.map(([text, mark]) => (mark ? html("mark", tone(mark), text) : text));
  const labels = runs
    .filter(([, mark]) => mark && mark[0])
    .map(([text, mark]) => html("span", tone(mark), "↳ ", text.length <= 24 && html("code", "", `${text} `), mark[0]));
  return html("div", "", html("span", "number", number), html("span", "source", source), html("span", "labels", labels));
}

function findingView(finding, namesFile) {
  const { file, message, help, line, entity, snippet, site, fixable } = finding;
  const jump = site && html("span", "jump", " · ", inlineButton("Show in the picture", () => showInPicture(finding)));
  const place = [line && `line ${line}`, entity].filter(Boolean).join(" · ");
  return html(
    "div",
    "finding",
    html("p", "message", message),
    html("p", "muted", namesFile && [link(file.address, file.name), place && " · "], place, jump),
    snippet.length > 0 && html("div", "snippet scroll", snippet.map(snippetLine)),
    help && html("p", "help", html("b", "", "Help: "), help),
    fixable && html("p", "muted", globalThis.reportLifetime ? '"Save mended copy"' : html("code", "", "--fix-to"), " can mend this in a copy."),
  );
}

function ruleView(group, findings, { doc, open, namesFile, filtered }) {
  const count = filtered ? `${formatCount(findings.length)} of ${formatCount(group.total)}` : formatCount(group.total);
  const title = [html("span", "badge", group.severity), html("code", "", group.code), html("span", "count", count)];
  const view = html("details", `rule card ${group.severity}`, html("summary", "", title, doc && html("span", "muted", `Rule: ${doc.summary}`)));
  const build = () => {
    view.ontoggle = null;
    const list = html("div");
    const more = paged(list, findings, FINDINGS_PER_PAGE, (finding) => findingView(finding, namesFile));
    const omitted = group.total - group.findings.length;
    const note = omitted > 0 && html("p", "empty", `${formatCount(omitted)} more left out by --max-per-rule`);
    fill(view, {}, [html("p", "why muted", doc?.why), list, more, note]);
  };
  view.ontoggle = build;
  view.open = open;
  if (open) build();
  return view;
}

function findingsSection(files, docs) {
  const groups = groupByRule(files);
  if (groups.length === 0) return [html("h2", "", "Findings"), html("p", "card empty", "No findings.")];

  const hint = "Filter by code, message, name, GlobalId or file";
  const search = fill(html("input"), { type: "search", placeholder: hint, "aria-label": hint }, []);
  const choices = [["", "Errors and warnings"], ["error", "Errors"], ["warning", "Warnings"]];
  const options = choices.map(([value, text]) => new Option(text, value));
  const severity = fill(html("select"), { "aria-label": "Severity" }, options);
  const tally = fill(html("span", "muted"), { role: "status" }, []);
  const list = html("div");
  // The findings of what was clicked in the picture.
  let picked = null;
  const unpick = button("Show all findings", () => pick(null));

  const update = () => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (group) => (finding) => {
      finding.text ??= `${group.code} ${finding.file.name} ${finding.entity} ${finding.message}`.toLowerCase();
      return picked?.has(finding) !== false && words.every((word) => finding.text.includes(word));
    };
    const filtered = words.length > 0 || picked !== null;
    unpick.hidden = picked === null;
    const shown = groups
      .filter((group) => !severity.value || group.severity === severity.value)
      .map((group) => [group, filtered ? group.findings.filter(matches(group)) : group.findings])
      .filter(([, findings]) => findings.length > 0);
    const count = shown.reduce((sum, [group, findings]) => sum + (filtered ? findings.length : group.total), 0);
    const settings = { open: shown.length === 1 || count <= 5, namesFile: files.length > 1, filtered };
    tally.textContent = counted(count, "finding");
    const hasSections = groups.some(({ rank }) => rank < SECTIONS.length - 1);
    list.replaceChildren(...shown.flatMap(([group, findings], at) => {
      const heading = hasSections && group.rank !== shown[at - 1]?.[0].rank ? [html("h3", "", SECTIONS[group.rank])] : [];
      return [...heading, ruleView(group, findings, { ...settings, doc: docs[group.code] })];
    }));
  };
  const pick = (findings) => {
    picked = findings && new Set(findings);
    search.value = severity.value = "";
    update();
    search.scrollIntoView();
  };
  for (const file of files) file.showFindings = pick;
  search.oninput = severity.onchange = update;
  update();
  return [html("h2", "", "Findings"), html("div", "filter", search, severity, tally, unpick), list];
}
