"""The Line tab in a real browser."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from support import EXAMPLES, radio, shared

pytestmark = pytest.mark.slow


def open_line(page, path=EXAMPLES / "journey.log"):
    page.set_input_files("#file", path)
    page.get_by_role("tab", name="Line").click()
    expect(page.get_by_role("group", name="Balise groups")).to_be_visible()


def thing(page, name):
    return page.get_by_role("group", name="Track diagram").get_by_role("button", name=name)


def view_after(page, action):
    """The kilometres at both edges, once the action has changed them."""
    shown = page.locator("#line-range")
    before = shown.inner_text()
    action()
    expect(shown).not_to_have_text(before)
    return [float(each) for each in re.findall(r"-?[0-9.]+", shown.inner_text())]


def expect_focus_in(page, path):
    expect(page.get_by_role("tab", name="Fields")).to_have_attribute("aria-selected", "true")
    expect(page.locator(":focus")).to_have_attribute("aria-label", re.compile(re.escape(path)))


def test_a_step_shows_its_values_leads_to_its_field_and_follows_an_edit(page):
    open_line(page)
    thing(page, "Speed 100 km/h, from 1,500 m to 3,600 m").hover()
    expect(page.get_by_role("tooltip")).to_contain_text("packets[1].segments[1]")
    thing(page, "Speed 100 km/h").click()
    expect_focus_in(page, "packets[1].segments[1]")
    box = page.get_by_label("packets[1].segments[1].V_STATIC", exact=True)
    box.fill("70 km/h")
    box.press("Enter")
    page.get_by_role("tab", name="Line").click()
    expect(thing(page, "Speed 70 km/h, from 1,500 m")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(thing(page, "Speed 100 km/h, from 1,500 m")).to_be_visible()


def test_the_wheel_a_drag_and_the_buttons_move_the_view(page):
    open_line(page)
    thing(page, "Speed 100 km/h").hover()
    low, high = view_after(page, lambda: page.mouse.wheel(0, -600))
    assert 1 < low < high < 3.6

    def drag():
        page.mouse.down()
        page.mouse.move(500, 400)
        page.mouse.up()

    moved = view_after(page, drag)
    assert moved[0] > low
    assert moved[1] - moved[0] == pytest.approx(high - low, abs=0.002)
    expect(thing(page, "Balise group 426/101")).to_have_count(0)
    whole = view_after(page, page.get_by_role("button", name="Whole line").click)
    assert whole[0] < 0.1 < 3.95 < whole[1]


def test_two_fingers_zoom(page):
    open_line(page)
    touch = page.context.new_cdp_session(page)

    def pinch():
        for kind, apart in (("touchStart", 50), ("touchMove", 100), ("touchMove", 200)):
            points = [{"x": 900 - apart, "y": 400, "id": 0}, {"x": 900 + apart, "y": 400, "id": 1}]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    low, high = view_after(page, pinch)
    assert high - low < 2.5


def test_the_keyboard_reaches_a_group_that_is_out_of_view(page):
    open_line(page)
    view_after(page, page.get_by_role("button", name="To this record").click)
    picture = page.get_by_role("group", name="Track diagram")
    view_after(page, lambda: picture.press("+"))
    expect(thing(page, "426/102")).to_have_count(0)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowRight")
    expect(thing(page, "Balise group 426/102")).to_be_focused()
    page.keyboard.press("Enter")
    expect_focus_in(page, "NID_BG")
    expect(page.locator("#title")).to_contain_text("426/102")


def test_a_click_on_a_long_step_goes_to_the_record_in_force_there(page):
    open_line(page, shared("vectors/amsterdam-utrecht.log"))
    step = thing(page, "Speed 160 km/h, from 7,526.5 m")
    step.hover(position={"x": 3, "y": 60})
    expect(page.get_by_role("tooltip")).to_contain_text("(line 38)")
    step.hover(position={"x": step.bounding_box()["width"] - 3, "y": 60})
    expect(page.get_by_role("tooltip")).to_contain_text("(line 176)")
    page.get_by_label("Direction", exact=True).select_option("falling")
    expect(thing(page, "Speed 140 km/h, from 23,523.6 m to 22,091.6 m")).to_be_visible()


def test_the_run_is_drawn_and_exported_with_its_styles(page):
    page.emulate_media(color_scheme="dark")
    open_line(page)
    page.get_by_label("Show the run").check()
    expect(page.locator("#line-run")).to_contain_text("The run ends at")
    expect(page.get_by_role("img", name="the train is in mode FS")).to_be_visible()
    with page.expect_download() as saved:
        page.locator("#line").get_by_role("button", name="Export SVG").click()
    assert saved.value.suggested_filename == "journey-line.svg"
    root = ElementTree.parse(saved.value.path()).getroot()
    assert root.find("{http://www.w3.org/2000/svg}rect").get("fill") == "rgb(255,255,255)"
    curves = root.findall(".//{http://www.w3.org/2000/svg}polyline")
    assert len({each.get("stroke") for each in curves}) == 3
    assert all(each.get("stroke").startswith("rgb(") and each.get("fill") == "none" for each in curves)


def test_an_input_without_places_says_so(page):
    page.get_by_label("Input", exact=True).fill(radio(24).hex())
    page.get_by_role("tab", name="Line").click()
    expect(page.locator("#line")).to_contain_text("Nothing in this input has a place")
    expect(page.get_by_role("button", name="Zoom in")).to_be_hidden()


def test_close_groups_are_all_named_and_the_key_explains_the_bars(page):
    open_line(page, EXAMPLES / "brookfield.yaml")
    expect(page.locator(".group-name")).to_have_count(14)
    expect(page.locator("#line-picture")).to_contain_text("of a further aspect")


def test_a_recorded_run_says_that_it_does_not_heed_the_brake(page):
    open_line(page, shared("vectors/amsterdam-utrecht.log"))
    page.get_by_label("Show the run").check()
    expect(page.locator("#line-run")).to_contain_text("a brake command does not slow the train", timeout=30_000)
