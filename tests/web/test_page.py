import pytest
from playwright.sync_api import expect

from etcs_lang import decode, encode
from etcs_lang.airgap import unshape
from etcs_lang.testing import generate
from support import EXAMPLES, etcs

# One gradient of 4 per mille uphill, from group 426/101.
GRADIENT = "A1007FB54032C5501B20002080FFFFFFFFFFFFFFFFFFFFFFFFFFC0"
G_A = "packets[0].gradients[0].G_A"


def paste(page, text):
    page.fill("#input", text)
    expect(page.locator("#record")).to_be_visible()


def changed(page, action):
    before = page.inner_text("#hex")
    action()
    expect(page.locator("#hex")).not_to_have_text(before)
    return page.inner_text("#hex")


def type_into(page, path, text):
    field = page.get_by_label(path, exact=True)
    field.fill(text)
    return changed(page, lambda: field.press("Enter"))


def saved(page, form):
    page.select_option("#format", form)
    with page.expect_download() as download:
        page.click("#save")
    return download.value.path().read_text()


@pytest.mark.slow
def test_a_field_lights_its_bits_and_the_reverse(page):
    paste(page, GRADIENT)
    page.hover(f'#tree [data-path="{G_A}"]')
    expect(page.locator("#bits .lit")).to_have_text("00000100")
    expect(page.locator("#definition")).to_contain_text("7.5.1.37")
    page.hover('#bits [data-path="NID_C"]')
    expect(page.locator("#tree .lit .name")).to_have_text("NID_C")


@pytest.mark.slow
def test_editing_and_exporting(page):
    paste(page, GRADIENT)
    expect(page.locator("#size")).to_contain_text("98 bits left of 210")
    assert type_into(page, G_A, "12") == GRADIENT.replace("2080", "2180")
    edited = type_into(page, "packets[0].gradients[0].D_GRADIENT", "1.2 km")
    assert edited == "A1007FB54032C5501B212C2180FFFFFFFFFFFFFFFFFFFFFFFFFFC0"
    expect(page.get_by_label("packets[0].gradients[0].D_GRADIENT", exact=True)).to_be_focused()
    assert saved(page, "hex") == edited + "\n"
    assert unshape(saved(page, "shaped").strip()).hex().upper() == edited
    assert etcs("encode", stdin=saved(page, "yaml")).stdout == edited + "\n"
    page.select_option("#format", "hex")
    page.click("#copy")
    expect(page.locator("#copy")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == edited + "\n"
    assert changed(page, lambda: page.click("#undo")) == GRADIENT.replace("2080", "2180")


@pytest.mark.slow
def test_a_spare_value_is_a_finding_and_a_bad_one_is_refused(page):
    paste(page, GRADIENT)
    edited = type_into(page, "packets[0].Q_SCALE", "3")
    expect(page.locator("#findings")).to_contain_text("Q_SCALE is 3, a spare value")
    page.get_by_label(G_A, exact=True).fill("300")
    page.keyboard.press("Enter")
    expect(page.locator("#tree").get_by_role("alert")).to_contain_text("254")
    assert page.inner_text("#hex") == edited


@pytest.mark.slow
def test_from_an_empty_telegram(page):
    page.select_option("#new", label="Balise telegram")
    expect(page.locator("#size")).to_contain_text("152 bits left of 210")
    type_into(page, "NID_C", "426")
    type_into(page, "NID_BG", "101")
    changed(page, lambda: page.get_by_label("Add a packet").select_option("5"))
    changed(page, lambda: page.get_by_label("Add a packet").select_option("21"))
    changed(page, lambda: page.get_by_label("Remove packets[0]", exact=True).click())
    changed(page, lambda: page.get_by_label("Add to packets[0].gradients").click())
    changed(page, lambda: page.get_by_label("Remove packets[0].gradients[0]").click())
    changed(page, lambda: page.get_by_label("packets[0].gradients[0].Q_GDIR by name").select_option(label="uphill"))
    assert type_into(page, G_A, "4") == GRADIENT


@pytest.mark.slow
def test_markup_stays_text_and_64_bits_stay_exact(page):
    page.select_option("#new", label="Balise telegram")
    expect(page.locator("#record")).to_be_visible()
    for number in ("72", "42"):
        changed(page, lambda number=number: page.get_by_label("Add a packet").select_option(number))
    markup = "<img src=x onerror=alert(1)>"
    type_into(page, "packets[0].X_TEXT", markup)
    bits = type_into(page, "packets[1].NID_RADIO", "9876543210987651")
    assert (markup, 0x9876543210987651) == (decode(bits).packets[0].X_TEXT, decode(bits).packets[1].NID_RADIO)
    page.hover('#tree [data-path="packets[0].X_TEXT"]')
    expect(page.locator("#definition")).to_contain_text(markup)
    expect(page.get_by_label("packets[1].NID_RADIO", exact=True)).to_have_value("9876543210987651")
    assert page.locator("main img").count() == 0


@pytest.mark.slow
def test_comparing(page):
    paste(page, GRADIENT + "\n" + GRADIENT.replace("2080", "2180"))
    page.get_by_role("tab", name="Compare").click()
    page.click("#pin")
    expect(page.locator("#changes")).to_have_text("No field differs.")
    page.focus("#records")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#changes td")).to_have_text(["4 (4 ‰)", "12 (12 ‰)"])


@pytest.mark.slow
def test_the_track_picture_of_a_dropped_file(page):
    text = (EXAMPLES / "signal.yaml").read_text()
    transfer = page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 's.yaml')); return d; }", text
    )
    page.dispatch_event("main", "drop", {"dataTransfer": transfer})
    page.get_by_role("tab", name="Track").click()
    expect(page.locator("#picture")).to_contain_text("EOA 3200 m")
    before = page.get_attribute("#picture polyline.P", "points")
    page.set_input_files("#train-file", EXAMPLES / "freight-train.yaml")
    expect(page.locator("#picture polyline.P")).not_to_have_attribute("points", before)


@pytest.mark.slow
def test_ten_thousand_records(page, tmp_path):
    lines = [encode(each).hex().upper() for each in generate(100, seed=1, kinds=["balise"])] * 100
    (tmp_path / "many.txt").write_text("\n".join([*lines[:-1], GRADIENT]))
    page.set_input_files("#file", tmp_path / "many.txt")
    expect(page.locator("#count")).to_have_text("10,000 records", timeout=120_000)
    page.focus("#records")
    page.keyboard.press("End")
    expect(page.locator("#hex")).to_have_text(GRADIENT)
    assert page.locator("#rows > div").count() < 40


@pytest.mark.slow
def test_one_history_and_the_warnings(page):
    warns_on_closing = "!window.dispatchEvent(new Event('beforeunload', {cancelable: true}))"
    questions = []
    page.on("dialog", lambda dialog: questions.append(dialog.message))
    paste(page, GRADIENT + "\n" + GRADIENT)
    assert not page.evaluate(warns_on_closing)
    edited = type_into(page, G_A, "12")
    assert page.evaluate(warns_on_closing)
    page.click("#remove-record")
    expect(page.locator("#count")).to_have_text("1 record")
    page.fill("#input", "")
    page.get_by_role("button", name="Undo: read the input").click()
    assert len(questions) == 1
    expect(page.locator("#hex")).to_have_text(GRADIENT)
    page.focus("#records")
    page.keyboard.press("Control+z")
    expect(page.locator("#hex")).to_have_text(edited)
    assert changed(page, lambda: page.keyboard.press("Control+z")) == GRADIENT
    assert not page.evaluate(warns_on_closing)
    assert changed(page, lambda: page.keyboard.press("Control+Shift+z")) == edited
    page.get_by_role("button", name="Save whole input").click()
    expect(page).to_have_title("ETCS inspector")
    assert not page.evaluate(warns_on_closing)
    page.get_by_role("tab", name="Fields").press("ArrowLeft")
    expect(page.get_by_role("tab", name="Compare", selected=True)).to_be_focused()


@pytest.mark.slow
def test_arrow_keys_in_the_menu_of_new_records_add_none(page):
    asked = []
    page.on("request", lambda request: "api/new" in request.url and asked.append(request.post_data_json))
    page.focus("#new")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Escape")
    page.select_option("#new", label="Loop message")
    expect(page.locator("#record")).to_be_visible()
    assert [each["kind"] for each in asked] == ["loop"]
