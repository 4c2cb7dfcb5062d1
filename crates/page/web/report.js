// Shows the very report that the command writes, as a part of this page.

// More than this would stall the page, or exceed the longest string that a browser allows.
const LARGEST_REPORT = 200e6;

let shownReport = new AbortController();

function clearReport() {
  shownReport.abort();
  part("report").replaceChildren();
  document.title = "ifc-loadcheck";
}

/** @param {Uint8Array} bytes */
function showReport(bytes) {
  if (bytes.length > LARGEST_REPORT) {
    throw new Refusal("The report is too large to show here. Check fewer models at a time, or use the ifc-loadcheck command.");
  }
  const report = new DOMParser().parseFromString(new TextDecoder().decode(bytes), "text/html");
  const [style, parsed] = [report.querySelector("style"), report.querySelector("script:not([type])")];
  if (!style || !parsed) throw new Error("the report is incomplete");
  clearReport();
  shownReport = new AbortController();
  globalThis.reportLifetime = shownReport.signal;
  // The address may still name a file of the last report.
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  part("report-style").textContent = style.textContent;
  part("report").append(...report.querySelectorAll("main, footer, script[type]"));

  // A parsed script never runs, so a new one takes its text. The block lets each report declare the same names.
  const script = made("script", "", `"use strict"; {${parsed.textContent}\n}`);
  part("report").append(script);
  if (!part("report").querySelector("main > *")) throw new Error("the report could not be drawn");
}
