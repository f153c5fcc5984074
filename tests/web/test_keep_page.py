"""The Track tab and saving, in a browser."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from support import EXAMPLES, etcs, json_lines, shared

pytestmark = pytest.mark.slow


def choose(page, index):
    page.evaluate("async (index) => (await import('./state.js')).choose(index)", index)


def downloaded(page, button):
    with page.expect_download() as waiting:
        page.get_by_role("button", name=button).click()
    return waiting.value.suggested_filename, Path(waiting.value.path()).read_text(encoding="utf-8")


def has_unsaved_edits(page):
    return page.evaluate("async () => (await import('./changes.js')).hasUnsavedEdits()")


def open_file(page, path):
    page.set_input_files("#file", path)
    expect(page.locator("#record")).to_be_visible()


def test_the_track_tab_states_what_is_in_force_and_exports_it(page):
    open_file(page, shared("vectors/amsterdam-utrecht.log"))
    choose(page, 10)
    page.get_by_role("tab", name="Track").click()
    expect(page.locator("#in-force")).to_contain_text("140 km/h at 3611.6 m")
    expect(page.get_by_text("radio network registration").last).to_be_hidden()
    page.get_by_text("on what the on-board did not use").click()
    expect(page.locator("#track-remarks").get_by_text("radio network registration")).to_be_visible()
    name, text = downloaded(page, "Export SVG")
    assert name == "track-at-record-11.svg"
    assert "EOA 5043 m" in ElementTree.fromstring(text).itertext()


def test_another_aspect_can_be_shown(page):
    open_file(page, EXAMPLES / "brookfield.yaml")
    choose(page, 1)
    page.get_by_role("tab", name="Track").click()
    expect(page.locator("#in-force")).to_contain_text("4200 m")
    page.get_by_label("Show this record's aspect").check()
    expect(page.locator("#in-force")).to_contain_text("2200 m")


def test_only_saving_the_whole_input_saves_the_edits(page):
    open_file(page, shared("vectors/amsterdam-utrecht.log"))
    page.evaluate("async () => (await import('./changes.js')).edit({do: 'set', path: 'NID_BG', value: '77'})")
    assert len(downloaded(page, "Save record")[1].splitlines()) == 1
    assert "426/77" in downloaded(page, "Save report")[1]
    assert has_unsaved_edits(page)
    name, text = downloaded(page, "Save whole input")
    expect(page.locator("#saved")).to_contain_text("Saved 246 records as amsterdam-utrecht-edited.log.")
    first, *others = json_lines(etcs("decode", "--format", "json", stdin=text).stdout)
    assert (name, first["NID_BG"], first["position_m"], len(others)) == ("amsterdam-utrecht-edited.log", 77, 240.6, 245)
    assert not has_unsaved_edits(page)
