#!/usr/bin/env python3
"""Use the offline page in headless Chromium as an engineer would, and hold what it saves against the command.

usage: browse_page.py BINARY PAGE.html [MODEL ...]

The page's JSON must equal the command's for each MODEL. If SCREENSHOTS names a folder, a picture of each test goes there.
"""
import codecs
import dataclasses
import io
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

from browsing import PROJECT

EXAMPLES = PROJECT / "examples"
SOUND, EXPORTED, FAULTY, HINGED = (EXAMPLES / f"frame{name}.ifc" for name in ("-sound", "-exported", "", "-hinged"))
IDS = EXAMPLES / "structural.ids"
# 512 MB, so that a test can run out of it quickly.
LITTLE_MEMORY = "--js-flags=--wasm-max-mem-pages=8192"


@dataclasses.dataclass
class Visit:
    binary: Path
    page: Page
    folder: Path

    def pick(self, *files: Path) -> None:
        self.page.locator("input[type=file]").first.set_input_files(files)

    def press(self, name: str) -> None:
        self.page.get_by_role("button", name=name, exact=True).click()

    def sees(self, text: str, where: str = "#report") -> None:
        expect(self.page.locator(where)).to_contain_text(text)

    def has_no_result(self) -> None:
        expect(self.page.locator("#report")).to_be_empty()
        expect(self.page.locator("#saving")).to_be_hidden()

    def save(self, button: str) -> tuple[str, bytes]:
        with self.page.expect_download() as download:
            self.press(button)
        return download.value.suggested_filename, download.value.path().read_bytes()

    def command(self, folder: Path, *arguments: str | Path) -> bytes:
        return subprocess.run([self.binary, *arguments], cwd=folder, capture_output=True).stdout

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def saves_the_commands_json(self, folder: Path, *arguments: str | Path) -> None:
        assert json.loads(self.save("Save JSON")[1]) == json.loads(self.command(folder, "--format=json", *arguments))


Test = Callable[[Visit], None]


def is_close(ours: object, theirs: object) -> bool:
    """The sines of a browser and of the system may differ in the last digit."""
    if isinstance(ours, dict) and isinstance(theirs, dict):
        return ours.keys() == theirs.keys() and all(is_close(ours[key], theirs[key]) for key in ours)
    if isinstance(ours, list) and isinstance(theirs, list):
        return len(ours) == len(theirs) and all(map(is_close, ours, theirs))
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=1e-9, abs_tol=1e-6)
    return ours == theirs


def equals_the_command(model: Path) -> Test:
    def test(visit: Visit) -> None:
        visit.pick(model)
        visit.saves_the_commands_json(model.parent, model.name)
        loads = visit.command(model.parent, model.name, "--loads", "--format=json")
        assert is_close(json.loads(visit.save("Save loads for later")[1]), json.loads(loads))
        visit.page.get_by_role("checkbox", name="bSI").check()
        visit.saves_the_commands_json(model.parent, model.name, "--extend-select=bsi")

    test.__name__ = f"{model.name} equals the command"
    return test


def the_example_works_by_keyboard(visit: Visit) -> None:
    visit.sees("Drop models", "#drop")
    for _ in range(3):
        visit.page.keyboard.press("Tab")
    visit.page.keyboard.press("Enter")
    visit.sees("frame-exported.ifc")
    visit.sees("Total load in kN")
    expect(visit.page.locator(".viewport")).to_be_visible()
    visit.page.get_by_role("button", name="Compare", exact=True).press("Enter")
    visit.sees("has lost its self weight")


def a_model_gets_its_report_with_no_further_click(visit: Visit) -> None:
    visit.pick(FAULTY)
    visit.sees("Failed: 1 error")
    visit.sees("IFCRELASSIGNSTOGROUPBYFACTOR")
    visit.page.get_by_label("Units").select_option("kip")
    visit.sees("Total load in kip")
    visit.pick(HINGED)
    visit.sees("The structure does not stand", "#report header")
    expect(visit.page.locator("#report")).not_to_contain_text("Failed")


def a_dropped_file_is_taken(visit: Visit) -> None:
    session = visit.page.context.new_cdp_session(visit.page)
    visit.write("site/a/one.ifc", SOUND.read_text())
    data = {"items": [], "files": [str(FAULTY), str(visit.folder / "site")], "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": kind, "x": 400, "y": 300, "data": data})
    visit.sees("2 files, 1 passed, 1 failed")
    visit.page.get_by_role("link", name="site/a/one.ifc").click()
    visit.sees("Passed: 0 errors")
    visit.page.get_by_role("link", name="All files").click()
    visit.sees("2 files")


def a_folder_follows_its_own_configuration(visit: Visit) -> None:
    for name in ("a/one.IFC", "a/two.ifc", "b/three.ifc", "old/four.ifc"):
        visit.write(f"site/{name}", FAULTY.read_text())
    visit.write("site/notes.txt", "not a model")
    visit.write("site/rules/client.ids", IDS.read_text())
    visit.write("site/ifc-loadcheck.toml", 'exclude = ["old"]\n[[overrides]]\npaths = ["a/two.ifc"]\nids = ["rules/client.ids"]\n')
    visit.write("site/b/ifc-loadcheck.toml", 'ignore = ["IfcStructuralLoadGroup.IP4"]\n')
    visit.page.locator("#folder").set_input_files(visit.folder / "site")
    visit.sees("3 files, 1 passed, 2 failed")
    visit.saves_the_commands_json(visit.folder, "site")
    name, archive = visit.save("Save mended copy")
    assert (name, zipfile.ZipFile(io.BytesIO(archive)).namelist()[0]) == ("mended.zip", "site/a/one-mended.IFC")


def a_zip_is_opened(visit: Visit) -> None:
    with zipfile.ZipFile(visit.folder / "both.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for model in (SOUND, FAULTY):
            archive.write(model, model.name)
    visit.pick(visit.folder / "both.zip")
    visit.sees("2 files, 1 passed, 1 failed")
    visit.saves_the_commands_json(visit.folder, "both.zip")


def an_ids_and_a_configuration_apply(visit: Visit) -> None:
    model, ids = (visit.write(path.name, path.read_text()) for path in (FAULTY, IDS))
    visit.pick(ids)
    visit.sees("Now add a model", "#message")
    visit.pick(model)
    visit.saves_the_commands_json(visit.folder, model.name, "--ids", ids.name)
    assert json.loads(visit.save("Save JSON")[1])["files"][0]["specifications"]
    visit.press(f"Remove {ids.name}")
    visit.pick(visit.write("mine.toml", 'ignore = ["IfcStructuralLoadGroup.IP4"]\n'))
    visit.sees("Passed")
    visit.saves_the_commands_json(visit.folder, model.name, "--config=mine.toml")


def faulty_rules_give_their_cause_and_no_verdict(visit: Visit) -> None:
    visit.pick(SOUND)
    for name, text, cause in [
        ("mine.toml", "ignor = []", "mine.toml:1:1"),
        ("mine.toml", 'ids = ["absent.ids"]', "Drop that file here too"),
        ("client.ids", "<ids><broken></ids>", "client.ids:1:"),
    ]:
        visit.sees("Passed")
        visit.pick(visit.write(name, text))
        visit.sees(cause, "#message")
        visit.has_no_result()
        visit.press(f"Remove {name}")


def two_models_are_compared_either_way(visit: Visit) -> None:
    old, new = (visit.write(path.name, path.read_text()) for path in (SOUND, EXPORTED))
    visit.pick(old, new)
    visit.press("Compare")
    visit.sees("has lost its self weight")
    visit.saves_the_commands_json(visit.folder, "--compare", old.name, new.name)
    assert "bcf.version" in zipfile.ZipFile(io.BytesIO(visit.save("Save BCF")[1])).namelist()
    visit.press("Swap old and new")
    visit.saves_the_commands_json(visit.folder, "--compare", new.name, old.name)
    visit.press("Back to the check")
    visit.sees("2 files")


def saved_loads_are_compared_with_a_later_model(visit: Visit) -> None:
    visit.pick(SOUND)
    name, loads = visit.save("Save loads for later")
    visit.page.reload()
    visit.pick(visit.write(name, loads.decode()), EXPORTED)
    visit.press("Compare")
    visit.sees("has lost its self weight")
    visit.pick(visit.write("other.json", "{}"))
    visit.sees("Cannot compare with other.json", "#message")


def each_button_saves_what_the_command_writes(visit: Visit) -> None:
    model = Path(shutil.copy(EXPORTED, visit.folder))
    visit.pick(model)
    visit.command(visit.folder, model.name, "--fix-to=copy.ifc")
    assert visit.save("Save mended copy") == ("frame-exported-mended.ifc", (visit.folder / "copy.ifc").read_bytes())
    visit.sees("Mended 4 findings", "#message")
    for button, flags in [("Save CSV", []), ("Save table of actions", ["--by-action"])]:
        assert visit.save(button)[1] == codecs.BOM_UTF8 + visit.command(visit.folder, model.name, "--loads", "--format=csv", *flags)
    visit.command(visit.folder, model.name, "--format=bcf", "--output=report.bcf")
    assert zipfile.ZipFile(io.BytesIO(visit.save("Save BCF")[1])).namelist() == zipfile.ZipFile(visit.folder / "report.bcf").namelist()
    name, report = visit.save("Save HTML")
    visit.page.goto(visit.write(name, report.decode()).as_uri())
    visit.sees("Total load in kN", "main")


def what_cannot_be_mended_is_not_saved(visit: Visit) -> None:
    visit.pick(PROJECT / "tests/fixtures/canopy.ifcxml")
    visit.press("Save mended copy")
    visit.sees("Nothing was saved", "#message")


def what_is_no_model_never_passes(visit: Visit) -> None:
    visit.pick(visit.write("drawing.pdf", "%PDF-1.7"))
    visit.sees("syntax/not-spf")
    with open(visit.folder / "huge.ifc", "wb") as huge:
        huge.truncate(1_500_000_000)
    visit.pick(visit.folder / "huge.ifc")
    for text in ("Could not be checked", "too large for a browser", "the ifc-loadcheck command"):
        visit.sees(text)
    visit.write("empty/notes.txt", "")
    visit.page.locator("#folder").set_input_files(visit.folder / "empty")
    visit.sees("No model was found", "#message")
    visit.has_no_result()


def running_out_of_memory_names_the_command(visit: Visit) -> None:
    with zipfile.ZipFile(visit.folder / "vast.ifczip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open("vast.ifc", "w") as model:
            model.write(SOUND.read_bytes().split(b"ENDSEC;\nEND")[0] + b"#999=IFCCARTESIANPOINT((")
            for _ in range(20):
                model.write(b"0.," * 4_000_000)
    visit.pick(visit.folder / "vast.ifczip")
    visit.sees('ifc-loadcheck "vast.ifczip"', "#message")
    visit.has_no_result()
    visit.pick(SOUND)
    visit.sees("Passed")


def long_work_can_be_cancelled(visit: Visit) -> None:
    subprocess.run([sys.executable, PROJECT / "benches/frames.py", "canopy", "60000", visit.folder / "roof.ifc"], check=True)
    visit.pick(visit.folder / "roof.ifc")
    visit.sees("Checking roof.ifc", "#progress")
    visit.press("Cancel")
    visit.sees("You cancelled", "#message")
    visit.has_no_result()
    visit.press("Check again")
    visit.sees("Passed")


def a_file_that_has_changed_is_not_saved_as_if_it_had_not(visit: Visit) -> None:
    visit.pick(model := visit.write("model.ifc", SOUND.read_text()))
    visit.sees("Passed")
    model.write_text(FAULTY.read_text())
    os.utime(model, (1e9, 1e9))
    visit.press("Save JSON")
    visit.sees("may have changed", "#message")


def names_stay_text(visit: Visit) -> None:
    text = FAULTY.read_text().replace("'ULS 1'", "'</script><img src=x onerror=alert(1)>'")
    visit.pick(visit.write("<img src=y>.ifc", text), SOUND)
    visit.sees("<img src=y>.ifc", "#chosen")
    visit.sees("</script><img src=x")
    visit.press("Compare")
    visit.sees("</script><img src=x")
    expect(visit.page.locator("img")).to_have_count(0)


def it_fits_a_narrow_dark_screen(visit: Visit) -> None:
    visit.page.set_viewport_size({"width": 360, "height": 1400})
    visit.page.emulate_media(color_scheme="dark")
    visit.press("Try an example")
    visit.sees("Total load")
    expect(visit.page.locator("body")).to_have_css("background-color", "rgb(18, 21, 26)")
    assert visit.page.evaluate("document.documentElement.scrollWidth") <= 360


def its_policy_forbids_requests(visit: Visit) -> None:
    policy = visit.page.locator("meta[http-equiv=Content-Security-Policy]").get_attribute("content") or ""
    sources = {source for rule in policy.split(";") for source in rule.split()[1:]}
    assert "default-src 'none'" in policy and "connect-src 'none'" in policy
    assert sources <= {"'none'", "'unsafe-inline'", "'wasm-unsafe-eval'", "blob:", "data:"}


TESTS: list[Test] = [
    its_policy_forbids_requests,
    the_example_works_by_keyboard,
    a_model_gets_its_report_with_no_further_click,
    a_dropped_file_is_taken,
    a_folder_follows_its_own_configuration,
    a_zip_is_opened,
    an_ids_and_a_configuration_apply,
    faulty_rules_give_their_cause_and_no_verdict,
    two_models_are_compared_either_way,
    saved_loads_are_compared_with_a_later_model,
    each_button_saves_what_the_command_writes,
    what_cannot_be_mended_is_not_saved,
    what_is_no_model_never_passes,
    running_out_of_memory_names_the_command,
    long_work_can_be_cancelled,
    a_file_that_has_changed_is_not_saved_as_if_it_had_not,
    names_stay_text,
    it_fits_a_narrow_dark_screen,
]


def run(test: Test, visit: Visit, address: str) -> None:
    problems: list[str] = []
    visit.page.on("pageerror", lambda error: problems.append(str(error)))
    visit.page.on("console", lambda message: problems.append(message.text))
    visit.page.on("request", lambda request: None if request.url.startswith(("file:", "blob:")) else problems.append(request.url))
    visit.page.goto(address)
    try:
        test(visit)
    finally:
        if folder := os.environ.get("SCREENSHOTS"):
            visit.page.screenshot(path=Path(folder) / f"{test.__name__}.png")
        # An error in the page is the likelier cause of a failed test.
        assert not problems, problems
    print(f"ok: {test.__name__.replace('_', ' ')}", flush=True)


def main(binary: Path, built: Path, *models: Path) -> None:
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    if not chromium:
        sys.exit("Chromium is not on the PATH; install it, or name it in the variable CHROMIUM")
    expect.set_options(timeout=90_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=[LITTLE_MEMORY])
        for test in [*TESTS, *map(equals_the_command, models)]:
            with tempfile.TemporaryDirectory() as folder:
                page = browser.new_page(offline=True, viewport={"width": 1280, "height": 1000})
                run(test, Visit(binary, page, Path(folder)), built.as_uri())
                page.close()


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
