// The table of the specifications of an IDS. In a file's view, a count of failures leads to their findings.

function specificationsSection(rows, file) {
  if (rows.length === 0) return [];
  const documents = [...new Set(rows.map((row) => row.ids))];
  const headings = [["Verdict"], ["Specification"], ["Passed", "number"], ["Failed", "number"], ["Of", "number"], [""]];
  const findingsBy = (number) => findingsOf(file).filter((finding) => finding.specification === number);
  const render = ([number, row]) => {
    const findings = file && row.status === "failed" ? findingsBy(number) : [];
    const note = [documents.length > 1 && row.ids, row.note].filter(Boolean).join("; ");
    return html(
      "tr",
      "",
      html("td", "", html("span", `badge ${row.status}`, row.status)),
      html("td", "name", row.name, note && html("small", "muted", note)),
      html("td", "number", formatCount(row.passed)),
      html("td", `number ${row.failed > 0 ? "error" : "muted"}`, formatCount(row.failed)),
      html("td", "number", formatCount(row.applicable)),
      html("td", "number", findings.length > 0 && inlineButton(`Show ${counted(findings.length, "finding")}`, () => file.showFindings(findings))),
    );
  };
  return [
    html("h2", "", "Specifications"),
    html("p", "caption muted", `From ${documents.join(", ")}. The numbers count the entities that each applies to.`),
    pagedTable("specifications", headings.map(([text, className]) => html("th", className, text)), [...rows.entries()], render),
  ];
}
