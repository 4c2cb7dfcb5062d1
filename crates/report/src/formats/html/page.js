// The two views, all files and one file, and the address that chooses between them.

const [run] = embedded("run");
const allFiles = embedded("file");
allFiles.forEach((file, index) => (file.address = `#file-${index + 1}`));

function fileTable() {
  const order = ["unchecked", "failed", "passed"];
  const worstFirst = [...allFiles].sort((a, b) => order.indexOf(a.status) - order.indexOf(b.status));
  const headings = [["Verdict"], ["File"], ["Errors", "number"], ["Warnings", "number"], ["Schema"], ["Loading"]];
  const count = (number, severity) => html("td", `number ${number > 0 ? severity : "muted"}`, formatCount(number));
  const row = (file) =>
    html(
      "tr",
      "",
      html("td", "", html("span", `badge ${file.status}`, file.status)),
      html("td", "", link(file.address, file.name)),
      count(file.errors, "error"),
      count(file.warnings, "warning"),
      html("td", "muted", file.schema),
      html("td", "muted", file.loading.replace(/^checked /, "")),
    );
  return pagedTable("files", headings.map(([text, className]) => html("th", className, text)), worstFirst, row);
}

function overview() {
  const top = banner("IFC check report", run.status, run.verdict, run.notes);
  return [top, html("h2", "", "Files"), fileTable(), ...specificationsSection(run.specifications), ...findingsSection(allFiles, run.docs)];
}

function fileView(file) {
  const alone = allFiles.length === 1;
  const outcome = { passed: "Passed", failed: "Failed", unchecked: "Could not be checked" }[file.status];
  const verdict = `${outcome}: ${counted(file.errors, "error")}, ${counted(file.warnings, "warning")}`;
  const size = file.schema ? [`${file.schema}, ${formatCount(file.entities)} entities`] : [];
  const top = banner(file.name, file.status, verdict, [...size, ...(alone ? run.notes : [`Loading: ${file.loading}`])]);
  // A mechanism is only a warning, and must not hide behind a green verdict.
  const moving = file.picture ? file.picture.mechanisms.length + file.picture.omitted_mechanisms : 0;
  if (moving > 0) top.querySelector(".verdict").after(html("p", "alarm", `The structure does not stand: ${counted(moving, "part")} can move.`));
  return [
    !alone && html("nav", "", link("#all", "← All files")),
    top,
    ...pictureSection(file),
    ...specificationsSection(file.specifications, file),
    ...findingsSection([file], run.docs),
    ...loadingSection(file.hierarchy),
  ];
}

// The finding to be shown in the picture once its file's view is up.
let awaited = null;

function showInPicture(finding) {
  if (allFiles.length === 1 || location.hash === finding.file.address) return finding.file.showSite(finding);
  awaited = finding;
  location.hash = finding.file.address;
}

function show() {
  const file = allFiles.length === 1 ? allFiles[0] : allFiles.find(({ address }) => address === location.hash);
  document.title = file ? `${file.name}: ${file.status}` : run.verdict;
  document.querySelector("main").replaceChildren(...(file ? fileView(file) : overview()).filter(Boolean));
  scrollTo(0, 0);
  if (file && awaited?.file === file) file.showSite(awaited);
  awaited = null;
}

// The offline page shows one report after another, and ends the listeners of the last.
addEventListener("hashchange", show, { signal: globalThis.reportLifetime });
show();
