// The mass of the members, by material and section.

function takeOffSection(table) {
  if (!table) return [];
  const kind = (column) => (column < 2 ? "" : "number");
  const headings = table.headings.map((heading, column) => html("th", kind(column), heading));
  const rowView = ({ cells, remark }) => {
    const views = cells.map((cell, column) => html(column === 0 ? "th" : "td", kind(column), cell));
    if (remark !== null) views[4].append(" !");
    if (remark) views[1].append(html("div", "", remark));
    return html("tr", remark === null ? "" : "doubtful", views);
  };
  return [
    html("h2", "", "Mass take-off"),
    html("p", "caption muted", "What self weight is worked out from. A ! marks a mass that is unknown, zero or in doubt."),
    pagedTable("totals", headings, table.rows, rowView),
  ];
}
