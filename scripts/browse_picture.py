"""The tests of the picture of the loads, which browse_report.py runs."""

import math
import re
import subprocess
from pathlib import Path

from playwright.sync_api import Locator, Page, expect

from browsing import PROJECT, Show, Test

FRAME = PROJECT / "examples/frame-sound.ifc"
SLAB = PROJECT / "tests/fixtures/loaded-slab.ifc"
VIEWPORT = "document.querySelector('.viewport').viewport"

# The forces that are drawn, integrated anew, and the resultant that came with the data.
SUMS = """() => {
  const { marks, targets } = document.querySelector(".viewport").viewport.stage;
  const { drawing, loads, resultant } = targets[0].owner.layer;
  const parts = drawing.items.flatMap((item) => pullsOn(item, loads).map(({ pull }) => scaled(pull, Number(item.mass) || 0)));
  for (const { quantity, points, values } of marks) {
    if (quantity === "force") parts.push(values[0][0]);
    points.forEach((run, ring) => {
      const spoke = (at) => minus(run[at], run[0]);
      const fan = run.slice(2).map((_, at) => cross(spoke(at + 1), spoke(at + 2)));
      const normal = unit(fan.reduce((sum, it) => plus(sum, it), ZERO));
      const value = (...corners) => corners.reduce((sum, at) => plus(sum, values[ring][at], 1 / corners.length), ZERO);
      if (quantity === "lineForce") parts.push(...run.slice(1).map((end, at) => scaled(value(at, at + 1), norm(minus(end, run[at])))));
      if (quantity === "pressure") parts.push(...fan.map((it, at) => scaled(value(0, at + 1, at + 2), dot(it, normal) / (ring ? -2 : 2))));
    });
  }
  return [parts.reduce((sum, part) => plus(sum, part), ZERO), resultant?.force ?? ZERO, [parts.reduce((sum, part) => sum + norm(part), 0)]];
}"""


def edited(model: Path, folder: Path, *pairs: tuple[str, str]) -> Path:
    text = model.read_text()
    for old, new in pairs:
        assert old in text, old
        text = text.replace(old, new)
    (folder / model.name).write_text(text)
    return folder / model.name


def on_screen(page: Page, *point: float) -> tuple[float, float]:
    box = page.locator(".viewport").bounding_box()
    assert box
    x, y, _ = page.evaluate(f"point => {VIEWPORT}.camera.projection()(point)", point)
    return box["x"] + x, box["y"] + y


def point_at(page: Page, *point: float) -> Locator:
    page.mouse.move(*on_screen(page, *point))
    return page.get_by_role("tooltip")


def colour_near(page: Page, *point: float) -> list[int]:
    """Of the pixel within two of the point that is furthest from white."""
    script = f"""point => {{
      const [x, y] = {VIEWPORT}.camera.projection()(point);
      const copy = new OffscreenCanvas(5, 5).getContext("2d");
      copy.fillStyle = "#fff";
      copy.fillRect(0, 0, 5, 5);
      copy.drawImage({VIEWPORT}.canvas, 2 - Math.round(x), 2 - Math.round(y));
      return [...copy.getImageData(0, 0, 5, 5).data];
    }}"""
    data: list[int] = page.evaluate(script, point)
    return min((data[at : at + 3] for at in range(0, len(data), 4)), key=sum)


def choose(page: Page, label: str) -> None:
    page.get_by_label("Case or combination").select_option(label=label)


def row(page: Page, name: str) -> Locator:
    return page.locator(".totals tr").filter(has=page.get_by_role("button", name=name, exact=True))


def adds_up(model: Path) -> Test:
    def test(show: Show, _: Path) -> None:
        page = show(model)
        choices = page.locator(".chooser option").count()
        if choices == 0:
            expect(page.locator(".figure")).to_have_text("There is no geometry to draw.")
        for number in range(choices):
            page.locator(".chooser").select_option(str(number))
            drawn, total, [size] = page.evaluate(SUMS)
            assert math.dist(drawn, total) <= 0.003 * size + 0.01, (model.name, number, drawn, total)

    test.__name__ = f"the picture of {model.name} adds up"
    return test


def pointing_gives_names_and_loads(show: Show, _: Path) -> None:
    page = show(FRAME)
    row(page, "ULS 1").get_by_role("button").click()
    expect(page.locator(".chosen td")).to_have_text(["10.44", "0", "−78.07"])
    expect(page.locator(".figure .title")).to_contain_text("(10.44; 0; −78.07) kN")
    tip = point_at(page, 2, 0, 4)
    expect(tip).to_contain_text("member 'Rafter'")
    expect(tip).to_contain_text("'Snow on roof' #84 × 1.5: 5.4 kN/m downward, 43.2 kN downward in all")
    # 1.35 × 8 m × 42.24 kg/m
    expect(tip).to_contain_text("self weight: 4.47 kN downward")
    expect(point_at(page, 8, 0, 0)).to_contain_text("node 'Right base' #39, a support")
    expect(point_at(page, 6.5, 0, 2)).to_be_hidden()
    assert max(colour_near(page, 8, 0, 2)) < 170 and colour_near(page, 6.5, 0, 2) == [255] * 3


def arrows_are_to_scale_and_point_at_the_member(show: Show, _: Path) -> None:
    page = show(FRAME)
    choose(page, "ULS 1")
    arrows = page.evaluate(f"{VIEWPORT}.stage.tiers[0].get('load').arrows")
    down, across = (max(tip[axis] - tail[axis] for tail, tip, _ in arrows) for axis in (2, 0))
    up = max(tail[2] - tip[2] for tail, tip, _ in arrows)
    assert down <= 0 and math.isclose(across / up, 0.9 * 2.9 / (1.35 * 2.4 + 1.5 * 3.6), rel_tol=1e-4)


def it_orbits_zooms_and_has_views(show: Show, _: Path) -> None:
    page = show(SLAB)
    foot, head, corner = (100, 0, 0), (100, 0, 3), (106, -4, 3)
    height = on_screen(page, *foot)[1] - on_screen(page, *head)[1]
    assert height > 50, "upright, though the model's z points down"
    page.mouse.move(*on_screen(page, *foot))
    page.mouse.wheel(0, -300)
    page.wait_for_function(f"() => !{VIEWPORT}.isFitted")
    assert on_screen(page, *foot)[1] - on_screen(page, *head)[1] > 1.3 * height
    page.get_by_role("button", name="Plan").click()
    assert math.dist(on_screen(page, *foot), on_screen(page, *head)) < 1e-6
    page.get_by_role("button", name="Front").click()
    assert math.isclose(on_screen(page, *head)[1], on_screen(page, *corner)[1])
    page.mouse.move(300, 500)
    page.mouse.down()
    page.mouse.move(300, 560)
    page.mouse.up()
    assert on_screen(page, *corner)[1] > on_screen(page, *head)[1] + 20


def totals_are_in_the_models_axes_and_the_chosen_units(show: Show, _: Path) -> None:
    page = show(SLAB)
    expect(row(page, "Live").locator("td")).to_have_text(["0", "0", "110.0"])
    expect(page.locator(".sums")).to_contain_text("up is -z")
    expect(page.locator(".figure .title")).to_contain_text("110 kN downward")
    page.get_by_role("button", name="Plan").click()
    expect(point_at(page, 101, -3, 3)).to_contain_text("5 kN/m² downward, 110 kN downward in all")
    expect(point_at(page, 104, -2.5, 3)).to_be_hidden()
    page = show(SLAB, "--units", "kip")
    expect(page.locator(".totals th").first).to_have_text("Total load in kip")
    expect(row(page, "Live").locator("td")).to_have_text(["0", "0", "24.73"])
    expect(page.locator(".figure .notes")).to_contain_text("0.104 kip/ft²")


def the_resultant_lies_on_its_line_of_action(show: Show, folder: Path) -> None:
    page = show(edited(SLAB, folder, ("(#66,#71)", "(#71)")))
    # The slab's centroid, less its hole; and that of the trapezoid on the post.
    for label, axes, expected in [("Live", (0, 1), (100 + 64 / 22, -43 / 22)), ("Actions in no group", (1, 2), (0, 13 / 6))]:
        choose(page, label)
        [line] = page.evaluate(f"{VIEWPORT}.stage.front.get('resultant').edges")
        assert all(math.dist([end[axis] for axis in axes], expected) < 1e-3 for end in line), line


def what_is_not_weighed_is_said(show: Show, folder: Path) -> None:
    page = show(edited(SLAB, folder, ("#24,#71", "#34,#71")))
    choose(page, "Storm")
    expect(row(page, "Storm")).to_contain_text("Storm !")
    expect(page.locator(".sums")).to_contain_text("action 'Bumper': nothing says where on its item it acts")
    expect(page.locator(".figure .title")).to_contain_text("6 kN along +x, without what could not be weighed")
    expect(page.locator(".figure .notes")).to_contain_text("Not drawn: 1 action that could not be weighed")
    expect(point_at(page, 100, 0, 0.6)).to_contain_text("'Bumper' #71: not weighed")


def a_finding_and_its_item_link_to_each_other(show: Show, folder: Path) -> None:
    untyped = ("'Edge',(#58)", "$,(#58)")
    model = edited(FRAME, folder, untyped, ("#86,.GLOBAL_COORDS.,$,.TRUE_LENGTH.,.CONST.", "#86,.GLOBAL_COORDS.,$,.TRUE_LENGTH.,*"))
    page = show(model, SLAB)
    page.locator(".finding").filter(has_text="Wind on wall").get_by_role("button", name="Show in the picture").click()
    expect(page.locator(".figure .title b")).to_have_text("Wind")
    expect(page.locator(".overlay")).to_be_visible()
    assert page.evaluate(f"{VIEWPORT}.stage.tiers[0].get('error').runs") == [[[0, 0, 0], [0, 0, 4]], [[8, 0, 0], [8, 0, 4]]]
    page.mouse.click(*on_screen(page, 8, 0, 2))
    expect(page.locator(".pinned")).to_contain_text("member 'Right column'")
    page.get_by_role("button", name="Show 1 finding in the list").click()
    expect(page.locator(".rule summary code")).to_have_text(["IfcTopologyRepresentation.WR22"])
    page.get_by_role("button", name="Show all findings").click()
    expect(page.locator(".rule")).to_have_count(2)


def names_in_the_picture_stay_text(show: Show, folder: Path) -> None:
    model = edited(FRAME, folder, ("'Rafter'", "'</script><img src=x>'"), ("'Dead'", "'<img src=y>'"))
    for page in (show(*arguments) for arguments in ([model], ["--compare", model, "examples/frame-exported.ifc"])):
        page.locator(".totals").get_by_role("button", name="<img src=y>").click()
        expect(point_at(page, 2, 0, 4)).to_contain_text("</script><img src=x>")
        expect(page.locator("img")).to_have_count(0)


def a_large_model_is_drawn_in_part_and_says_so(show: Show, folder: Path) -> None:
    nodes = "".join(f"#{n + 1000}=IFCSTRUCTURALPOINTCONNECTION('1{n:021}',$,$,$,$,#11,#28,$,$);\n" for n in range(20_000))
    page = show(edited(FRAME, folder, ("DATA;\n", f"DATA;\n{nodes}")), "--select", "load/empty")
    expect(page.locator(".figure .notes")).to_contain_text("7 items beyond the picture's limit of 20,000")
    expect(point_at(page, 2, 0, 4)).to_contain_text("member 'Rafter'")


def a_floor_hides_those_below_until_a_level_is_chosen(show: Show, folder: Path) -> None:
    floors = "".join(
        f"#{n}1=IFCCARTESIANPOINT((0.,0.,{(99 - n) * 100}.));#{n}2=IFCAXIS2PLACEMENT3D(#{n}1,$,$);#{n}3=IFCLOCALPLACEMENT(#11,#{n}2);\n"
        f"#{n}4=IFCSTRUCTURALSURFACEMEMBER('1{n:021}',$,'Floor {n}',$,$,#{n}3,#54,.SHELL.,200.);\n"
        for n in range(100, 260)
    )
    page = show(edited(SLAB, folder, ("DATA;\n", f"DATA;\n{floors}")), "--select", "load/empty")
    page.get_by_role("button", name="Plan").click()
    expect(point_at(page, 101, -3, 3)).to_contain_text("'Floor 259'")
    page.get_by_label("Level", exact=True).select_option(label="Level 3 m")
    expect(point_at(page, 101, -3, 3)).to_contain_text("'People'")
    expect(page.locator(".figure .notes")).to_contain_text("Only the level at 3 m is drawn")


def it_prints_without_its_controls(show: Show, _: Path) -> None:
    page = show(FRAME)
    point_at(page, 2, 0, 4)
    page.emulate_media(media="print", color_scheme="dark")
    for hidden in (".controls", ".overlay", ".tip"):
        expect(page.locator(hidden)).to_be_hidden()
    expect(row(page, "Snow").get_by_role("button")).to_be_visible()
    expect(page.locator(".figure")).to_have_css("background-color", "rgb(255, 255, 255)")


def a_comparison_shows_what_is_gone_new_and_changed(show: Show, folder: Path) -> None:
    page = show("--compare", FRAME, "examples/frame-exported.ifc")
    expect(page.locator(".verdict")).to_have_text(re.compile("^7 differences in the loads"))
    expect(page.locator(".differences > li").first).to_contain_text("load case 'Wind' points the other way")
    expect(page.locator(".legend")).to_contain_text("load as it was")
    expect(page.locator(".figure .title")).to_contain_text("new: 11.6 kN along −x")
    page.locator(".differences > li").filter(has_text="lost its self weight").get_by_role("button").click()
    expect(page.locator(".legend")).to_contain_text("self weight is gone")
    red, green, _ = colour_near(page, 8, 0, 2)
    assert red > green + 80

    page = show("--compare", SLAB, edited(SLAB, folder, ("(#61),$,#80", "(#61,#71),$,#80"), ("(#66,#71)", "(#66)")))
    for case, tone in [("Wind", "gone"), ("Live", "new")]:
        choose(page, f"{case}: changed")
        marks = page.evaluate(f"{VIEWPORT}.stage.marks.map((mark) => [mark.quantity === 'force', mark.tone])")
        assert sorted(marks) == [[False, "unchanged"], [True, tone]], marks


def a_comparison_marks_the_structure_where_it_differs(show: Show, folder: Path) -> None:
    page = show("--compare", FRAME, edited(FRAME, folder, ("#38,#40,$", "#38,$,$"), ("-3.6", "-3.")))
    expect(page.locator(".legend")).to_contain_text("place whose load differs")
    page.locator(".differences > li").filter(has_text="1 support is gone").get_by_role("button").click()
    expect(page.locator(".figure .title")).to_have_text("1 support is gone")
    red, green, _ = colour_near(page, 8, 0, 0)
    assert red > green + 80
    expect(point_at(page, 8, 0, 0)).to_contain_text("node 'Right base' at (8, 0, 0) m: was fixed")


def saved_loads_are_drawn(show: Show, folder: Path) -> None:
    saved = folder / "loads.json"
    subprocess.run([show.binary, "-q", "--loads", "--format", "json", "-o", saved, FRAME], check=True)
    page = show("--compare", saved, "examples/frame-exported.ifc")
    assert page.evaluate(f"{VIEWPORT}.stage.marks.map((mark) => mark.quantity)") == ["lineForce"] * 2
    page = show("--compare", "tests/fixtures/compatibility/loads-with-totals.json", "examples/frame-exported.ifc")
    expect(page.locator(".figure .notes")).to_contain_text("saved without geometry")
    expect(point_at(page, -0.7, 0, 2)).to_contain_text("'Wind on wall' #87: 11.6 kN along +x")


def a_mechanism_is_told_and_drawn_with_its_hinges(show: Show, _: Path) -> None:
    page = show(PROJECT / "examples/frame-hinged.ifc")
    expect(page.locator(".mechanisms")).to_contain_text("sways along x. Nothing resists 5.8 kN from 'Wind'")
    expect(row(page, "Wind")).to_contain_text("not carried")
    expect(row(page, "Snow")).not_to_contain_text("not carried")
    expect(point_at(page, 8, 0, 0)).to_contain_text("support: free to turn")
    drawn = page.locator(".viewport").screenshot()
    page.locator(".mechanisms").get_by_role("button", name="Hide").click()
    expect(page.locator(".mechanisms")).to_contain_text("1 part can move")
    assert page.locator(".viewport").screenshot() != drawn


TESTS: list[Test] = [
    adds_up(FRAME),
    adds_up(SLAB),
    pointing_gives_names_and_loads,
    arrows_are_to_scale_and_point_at_the_member,
    it_orbits_zooms_and_has_views,
    totals_are_in_the_models_axes_and_the_chosen_units,
    the_resultant_lies_on_its_line_of_action,
    what_is_not_weighed_is_said,
    a_finding_and_its_item_link_to_each_other,
    a_mechanism_is_told_and_drawn_with_its_hinges,
    names_in_the_picture_stay_text,
    a_large_model_is_drawn_in_part_and_says_so,
    a_floor_hides_those_below_until_a_level_is_chosen,
    it_prints_without_its_controls,
    a_comparison_shows_what_is_gone_new_and_changed,
    a_comparison_marks_the_structure_where_it_differs,
    saved_loads_are_drawn,
]
