"""An edit reaches the record that the user sees, or the page says that it was not made."""

import pytest
from playwright.sync_api import expect

from support import packet, telegram

pytestmark = pytest.mark.slow


def restrictions(*speeds):
    return telegram(*(packet(65, f"1:2 1:8 100:15 250:15 0:1 {speed}:7") for speed in speeds)).hex().upper()


def open_records(page, *records):
    page.fill("#input", "\n".join(records))
    expect(speed_box(page)).to_be_visible()


def speed_box(page, index=0):
    return page.get_by_label(f"packets[{index}].V_TSR", exact=True)


def next_record(page):
    page.get_by_role("listbox", name="Records").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowDown")


def hold_next_outline(page):
    """The list gets the request, which the test lets go on when it likes."""
    held = []
    page.route("**/api/inspect*", lambda route: route.continue_() if held else held.append(route))
    return held


def saved(page):
    page.get_by_label("Form of the whole input").select_option("log")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save whole input").click()
    return download.value.path().read_text().split()


def test_an_edit_goes_to_the_record_on_show_while_the_next_is_awaited(page):
    open_records(page, restrictions(1, 2), restrictions(3, 4))
    held = hold_next_outline(page)
    next_record(page)
    page.get_by_role("button", name="Remove packets[0]").click()
    assert saved(page) == [restrictions(2), restrictions(3, 4)]
    held[0].continue_()
    expect(speed_box(page)).to_have_value("15")


def test_an_edit_behind_a_removal_does_not_reach_the_packet_that_moved_up(page):
    open_records(page, restrictions(1, 2, 3))
    held = hold_next_outline(page)
    page.get_by_role("button", name="Remove packets[0]").click()
    speed_box(page, 1).fill("40")
    speed_box(page, 1).press("Enter")
    held[0].continue_()
    expect(page.locator("#alert")).to_contain_text("was not made")
    assert saved(page) == [restrictions(2, 3)]


def test_a_double_click_removes_one_thing(page):
    open_records(page, restrictions(1, 2, 3), restrictions(4), restrictions(5))
    page.get_by_role("button", name="Remove packets[0]").dblclick(delay=150)
    next_record(page)
    expect(speed_box(page)).to_have_value("20")
    page.get_by_role("button", name="Delete record").dblclick(delay=150)
    assert saved(page) == [restrictions(2, 3), restrictions(5)]


def test_a_refusal_outlives_its_box(page):
    open_records(page, restrictions(1), restrictions(2))
    speed_box(page).fill("42")
    next_record(page)
    expect(speed_box(page)).to_have_value("10")
    expect(page.locator("#alert")).to_contain_text("40 km/h and 45 km/h")


def test_saving_names_a_refused_value(page):
    open_records(page, restrictions(1))
    speed_box(page).fill("42")
    assert saved(page) == [restrictions(1)]
    expect(page.locator("#saved")).to_contain_text("was not made")


def test_typed_hex_is_saved_without_enter(page):
    open_records(page, restrictions(1))
    page.get_by_role("button", name="Edit bits").click()
    page.get_by_label("Hex of this record").fill(restrictions(8))
    assert saved(page) == [restrictions(8)]


def test_leaving_with_a_half_typed_value_warns(page):
    open_records(page, restrictions(1))
    speed_box(page).click()
    page.keyboard.type("0")
    with page.expect_event("dialog") as dialog:
        page.reload()
    assert dialog.value.type == "beforeunload"


def test_undo_shows_the_field_in_a_folded_packet_of_another_record(page):
    open_records(page, restrictions(1), restrictions(*range(8)))
    next_record(page)
    expect(page.get_by_role("button", name="Remove packets[7]")).to_be_visible()
    page.get_by_role("button", name="Open all").click()
    speed_box(page, 7).fill("80")
    speed_box(page, 7).press("Enter")
    expect(page.locator("#undo")).to_be_enabled()
    page.get_by_role("listbox", name="Records").press("ArrowUp")
    expect(speed_box(page, 7)).to_have_count(0)
    page.keyboard.press("Control+z")
    expect(speed_box(page, 7)).to_be_focused()
    expect(speed_box(page, 7)).to_have_value("35")
