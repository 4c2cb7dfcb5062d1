"""What the tests of the HTML report share."""

import dataclasses
import subprocess
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page

PROJECT = Path(__file__).resolve().parent.parent


@dataclasses.dataclass
class Show:
    """Runs the command with the given arguments, and shows its report."""

    binary: Path
    page: Page
    report: Path

    def __call__(self, *arguments: str | Path) -> Page:
        self.report.unlink(missing_ok=True)
        subprocess.run([self.binary, "-q", "--format", "html", "-o", self.report, *arguments], cwd=PROJECT)
        self.page.goto(self.report.as_uri())
        return self.page


# Also gets a folder of its own.
Test = Callable[[Show, Path], None]


def run(test: Test, binary: Path, page: Page, folder: Path) -> None:
    report = folder / "report.html"
    problems: list[str] = []
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("console", lambda message: problems.append(message.text))
    page.on("request", lambda request: None if request.url == report.as_uri() else problems.append(request.url))
    try:
        test(Show(binary, page, report), folder)
    finally:
        # An error in the page is the likelier cause of a failed test.
        assert not problems, problems
    print(f"ok: {test.__name__.replace('_', ' ')}")
