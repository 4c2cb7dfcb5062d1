// A table of forces whose rows choose what the picture shows.

// A row has a `label` and a `depth`; `cells` unless it is a heading, and a `number` if it can be chosen.
function totalsTable(title, rows, choose) {
  const headings = [html("th", "", title), ...["Fx", "Fy", "Fz"].map((name) => html("th", "number", name))];
  return pagedTable("totals", headings, rows, ({ label, depth, cells, complete = true, alarming, state, number }) => {
    const name = html("th", "", choose && number !== undefined ? inlineButton(label, () => choose(number)) : label, !complete && " !", alarming && cells && " (not carried)");
    const classes = [`depth-${depth}`, !cells && "heading", !complete && "doubtful", alarming && "alarming", state];
    const row = html("tr", classes.filter(Boolean).join(" "), name, (cells ?? []).map((cell) => html("td", "number", withMinus(cell))));
    if (!cells) name.colSpan = 4;
    if (number !== undefined) row.dataset.choice = number;
    return row;
  });
}

function markChosen(container, number) {
  for (const row of container.querySelectorAll("[data-choice]")) row.classList.toggle("chosen", row.dataset.choice === String(number));
}
