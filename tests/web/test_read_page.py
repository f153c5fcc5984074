"""Reading a record in the browser: folded packets, tables, findings and hex."""

import pytest
from playwright.sync_api import expect

from support import shared
from view_parts import documents, gradients, group, links, speeds

pytestmark = pytest.mark.slow
CHOOSE = "([index, path]) => import('./state.js').then((state) => state.choose(index, path))"
LARGEST_AUTHORITY = 37


def read(page, *parts):
    page.fill("#input", documents(*parts))
    expect(page.locator("#record")).to_be_visible()


def box(page, path):
    return page.get_by_label(path, exact=True)


def test_the_largest_real_authority_fits_a_screen_and_opens_at_a_field(page):
    page.set_input_files("#file", shared("vectors/amsterdam-utrecht.log"))
    expect(page.locator("#record")).to_be_visible()
    page.evaluate(CHOOSE, [LARGEST_AUTHORITY, None])
    linking = page.get_by_role("button", name="Packet 5: Linking", expanded=False)
    expect(linking).to_contain_text("links group 365 at 172 m and 29 more to 8744 m")
    expect(linking).to_contain_text("22 warnings")
    expect(page.get_by_label("Add a packet")).to_be_in_viewport()
    assert page.locator("#tree input").count() == 0

    page.evaluate(CHOOSE, [LARGEST_AUTHORITY, "packets[3].links[29].D_LINK"])
    last_link = box(page, "packets[3].links[29].D_LINK")
    expect(last_link).to_be_focused()
    expect(page.locator("#tree td.place").last).to_have_text("13786.5")  # 8744 m from group 364, at 5042.5 m
    expect(last_link).to_be_in_viewport()

    last_link.fill("100")
    last_link.press("Enter")
    expect(page.locator("#tree td.place").last).not_to_have_text("13786.5")
    expect(last_link).to_be_focused()
    expect(page.locator("#tree .fold[aria-expanded=true]")).to_have_count(1)


def test_a_table_has_conditional_members_and_nested_lists(page):
    profile = speeds((0, 100), (500, None))
    profile["segments"][0]["categories"] = [
        {"Q_DIFF": 1, "NC_DIFF": 2, "V_DIFF": 10},
        {"Q_DIFF": 0, "NC_CDDIFF": 3, "V_DIFF": 30},
    ]
    read(page, group(1, 1000, profile))
    segments = page.get_by_role("table", name="segments of packets[0]", exact=True)
    expect(segments.get_by_role("columnheader", name="Place (m)")).to_be_visible()
    expect(segments.locator("td.place:visible")).to_have_text(["1000", "1500"])
    categories = segments.get_by_role("table")
    expect(categories.get_by_role("columnheader")).to_have_text(["#", "Q_DIFF", "NC_CDDIFF", "NC_DIFF", "V_DIFF"])
    expect(categories.locator("td.absent")).to_have_count(2)


def test_without_a_place_the_column_says_so(page):
    read(page, group(1, None, gradients((10, 4), (500, None))))
    expect(page.get_by_role("columnheader", name="From reference (m)")).to_be_visible()
    expect(page.locator("#tree td.place")).to_have_text(["10", "500"])


def test_a_finding_leads_to_its_field_by_keyboard(page):
    announced = [group(number, 1000 * number + 20) for number in (2, 3, 4)]
    read(page, group(1, 1000, links((1000, 2), (2000, 3), (3000, 4))), *announced)
    page.get_by_role("button", name="Fold all").click()
    strip = page.locator("#findings .strip > summary")
    expect(strip).to_contain_text("from 1 cause")
    strip.press("Enter")
    for key in ("Tab", "Enter", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(box(page, "packets[0].links[1].D_LINK")).to_be_focused()
    expect(page.locator("#tree td.marked")).to_have_count(3)


def test_hex_and_bits_light_together(page):
    page.fill("#input", "A1007FB54032C5501B20002080FFFFFFFFFFFFFFFFFFFFFFFFFFC0")
    expect(page.locator("#hex-offsets div")).to_have_text(["0000", "0010"])
    first, seventeenth = (page.locator("#hex span").nth(byte).bounding_box() for byte in (0, 16))
    assert first["x"] == seventeenth["x"]
    page.locator("#hex span").nth(5).click()
    expect(box(page, "NID_BG")).to_be_focused()
    expect(page.locator("#hex .lit")).to_have_text(["40", "32", "C5"])
    expect(page.locator("#bits .lit")).to_have_text(f"{101:014b}")
