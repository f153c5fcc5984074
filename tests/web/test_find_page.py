import pytest
from playwright.sync_api import expect

from support import EXAMPLES

pytestmark = pytest.mark.slow


def rows(page):
    return page.get_by_role("listbox", name="Records").get_by_role("option")


def test_searching_a_log(page):
    page.set_input_files("#file", EXAMPLES / "journey.log")
    expect(page).to_have_title("journey.log · ETCS inspector")
    expect(page.get_by_placeholder("Open: journey.log")).to_be_visible()
    box = page.get_by_role("searchbox")
    box.fill("V_TSR<=40 km/h 426/102")
    expect(page.locator("#count")).to_have_text("1 of 6 records")
    expect(rows(page)).to_contain_text(["1300 m · 14:02:48"])
    box.press("Enter")
    expect(page.locator("#title")).to_contain_text("426/102")
    box.fill("V_TRS=8")
    expect(page.locator("#search-fault")).to_contain_text("did you mean V_TSR?")
    box.fill("nowhere")
    expect(page.get_by_text("No record matches")).to_be_visible()
    box.press("Escape")
    expect(page.locator("#count")).to_have_text("6 records")


def test_folds_from_the_keyboard(page):
    page.set_input_files("#file", EXAMPLES / "brookfield.yaml")
    selected = page.locator('#records [aria-selected="true"]')
    expect(selected).to_contain_text("clear")
    records = page.get_by_role("listbox", name="Records")
    records.press("ArrowLeft")
    expect(selected).to_contain_text("Group 426/101200 m · 3 aspects")
    records.press("ArrowDown")
    expect(selected).to_have_attribute("aria-expanded", "false")
    expect(page.locator("#title")).to_contain_text("426/102")
    records.press("ArrowRight")
    records.press("ArrowDown")
    expect(selected).to_contain_text("caution")
    rows(page).filter(has_text="Group 426/105").click()
    expect(rows(page).filter(has_text="call-on")).to_be_visible()


def test_a_sample_opens_and_its_edit_shows_in_the_list(page):
    page.get_by_role("button", name="One telegram").click()
    expect(rows(page)).to_contain_text(["MA 3200 m at 160 km/h"])
    page.evaluate(
        """async () => (await import("./changes.js")).edit({do: "set", path: "packets[0].V_MAIN", value: "80 km/h"})"""
    )
    expect(rows(page)).to_contain_text(["MA 3200 m at 80 km/h"])
