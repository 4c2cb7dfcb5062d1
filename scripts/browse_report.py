#!/usr/bin/env python3
"""Use the HTML report in headless Chromium, as a reader would.

usage: browse_report.py BINARY [MODEL...]

In the picture of each MODEL, the loads that are drawn must add up to the totals.
Chromium is taken from the variable CHROMIUM, or from the PATH.
"""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

import browse_picture
from browsing import PROJECT, Show, Test, run

MANY = 50_000


def one_model_shows_its_finding_hierarchy_and_combinations(show: Show, _: Path) -> None:
    page = show("examples/frame.ifc")
    expect(page.locator(".verdict")).to_have_text("Failed: 1 error, 0 warnings")
    expect(page.locator(".finding .message")).to_contain_text("'Finishes'")
    expect(page.locator(".finding mark").filter(has_text="#100").first).to_be_visible()
    expect(page.locator("svg .node")).to_have_count(7)
    expect(page.locator("svg .link")).to_have_count(9)
    expect(page.locator("svg .link.faulty title")).to_contain_text("IfcStructuralLoadGroup.IP4")
    expect(page.locator(".factors thead th")).to_have_text(["Combination", "Dead", "Snow", "Wind"])
    expect(page.locator(".factors tbody tr").first.locator("td")).to_have_text(["1.35", "1.5", "0.9"])
    page.locator("svg .node").filter(has_text="Portal frame").hover()
    expect(page.locator("svg .link.lit")).to_have_count(2)


def a_folder_lists_its_files_and_filters(show: Show, _: Path) -> None:
    page = show("examples/frame.ifc", "examples/frame-sound.ifc", "tests/fixtures/warning.ifc", "missing.ifc")
    expect(page.locator(".files .badge")).to_have_text(["unchecked", "failed", "passed", "passed"])
    expect(page.locator(".rule")).to_have_count(3)
    page.get_by_label("Severity").select_option("warning")
    expect(page.locator(".rule summary code")).to_have_text(["schema/integer-for-real"])
    page.get_by_label("Severity").select_option("")
    page.get_by_role("searchbox").fill("finishes uls")
    expect(page.locator(".rule summary code")).to_have_text(["IfcStructuralLoadGroup.IP4"])
    page.get_by_role("link", name="frame-sound.ifc").click()
    expect(page.locator(".verdict")).to_have_text("Passed: 0 errors, 0 warnings")
    expect(page.locator("svg .link.faulty")).to_have_count(0)
    page.go_back()
    expect(page.locator(".files")).to_be_visible()


def names_stay_text(show: Show, folder: Path) -> None:
    model = shutil.copy(PROJECT / "tests/fixtures/awkward-names.ifc", folder / "<img src=x>.ifc")
    page = show(model, "--select", "IfcStructuralLoadGroup.IP4")
    expect(page.locator("h1")).to_contain_text("<img src=x>.ifc")
    expect(page.locator(".finding .message")).to_contain_text(r"</script><img src=x> ]]> &\x1b[2J")
    expect(page.locator("svg .node").last).to_contain_text('<b>"Wind"</b>')
    expect(page.locator("img, svg b, .message b")).to_have_count(0)


def a_long_report_builds_only_what_is_shown(show: Show, folder: Path) -> None:
    beams = "".join(f"#{n + 1000}=IFCBEAM('{n:022}',$,'Beam-{n}-',$,$,$,$,$,*);\n" for n in range(MANY))
    model = folder / "many.ifc"
    model.write_text((PROJECT / "examples/frame-sound.ifc").read_text().replace("DATA;\n", f"DATA;\n{beams}"))
    page = show(model)
    expect(page.get_by_role("status")).to_have_text(f"{MANY:,} findings")
    assert page.locator("*").count() < 1000
    page.get_by_role("button", name="Show more").click()
    expect(page.locator(".finding")).to_have_count(20)
    page.get_by_role("searchbox").fill(f"beam-{MANY - 1}-")
    expect(page.locator(".finding")).to_have_count(1)


def structural_findings_come_first(show: Show, folder: Path) -> None:
    model = folder / "untyped.ifc"
    model.write_text((PROJECT / "examples/frame.ifc").read_text().replace("'Reference','Vertex'", "'Reference',$"))
    codes = show(model).locator(".rule summary code")
    expect(codes).to_have_text(["IfcStructuralLoadGroup.IP4", "IfcTopologyRepresentation.WR22"])


def empty_cells_keep_their_column_lines(show: Show, _: Path) -> None:
    empty = show("tests/fixtures/loaded-slab.ifc").locator(".factors td:empty")
    expect(empty.first).to_have_css("border-left-width", "1px")


def specifications_lead_to_their_findings(show: Show, folder: Path) -> None:
    ids = folder / "client.ids"
    text = (PROJECT / "examples/structural.ids").read_text(encoding="utf-8")
    ids.write_text(text.replace("No proxies", "&lt;img src=x>").replace('"ULS"', '"Ultimate"'), encoding="utf-8")
    page = show("examples/frame.ifc", "examples/frame-sound.ifc", "--ids", ids)
    rows = page.locator(".specifications tbody tr")
    expect(rows.locator(".badge")).to_have_text(["passed", "passed", "failed", "failed", "passed", "passed", "skipped", "passed"])
    expect(rows.nth(3)).to_contain_text("fails in 1 of 2 files")
    expect(rows.last).to_contain_text("<img src=x>")
    page.get_by_role("link", name="frame.ifc").first.click()
    expect(rows.nth(3).locator(".number")).to_have_text(["2", "1", "3", "Show 1 finding"])
    rows.nth(2).get_by_role("button").click()
    expect(page.locator(".finding .message")).to_contain_text(["'ULS 1' needs Purpose", "'ULS 2' needs Purpose"])
    expect(page.locator(".finding")).to_have_count(2)


TESTS: list[Test] = [
    specifications_lead_to_their_findings,
    structural_findings_come_first,
    empty_cells_keep_their_column_lines,
    one_model_shows_its_finding_hierarchy_and_combinations,
    a_folder_lists_its_files_and_filters,
    names_stay_text,
    a_long_report_builds_only_what_is_shown,
]


def main(binary: Path, models: list[Path]) -> None:
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    if not chromium:
        sys.exit("Chromium is not on the PATH; install it, or name it in the variable CHROMIUM")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        for test in [*TESTS, *browse_picture.TESTS, *map(browse_picture.adds_up, models)]:
            with tempfile.TemporaryDirectory() as folder:
                page = browser.new_page(offline=True, viewport={"width": 1280, "height": 1000})
                run(test, binary, page, Path(folder))
                page.close()


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), [Path(model).resolve() for model in sys.argv[2:]])
