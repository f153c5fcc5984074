"""Editing in a real browser: boxes, menus and the bit editor."""

import pytest
from playwright.sync_api import expect

from support import packet, telegram

pytestmark = pytest.mark.slow


def restriction(scale=1, start=100, length=250, speed=16):
    return telegram(packet(65, f"{scale}:2 1:8 {start}:15 {length}:15 0:1 {speed}:7")).hex().upper()


def open_record(page, text):
    page.fill("#input", text)
    expect(page.locator("#record")).to_be_visible()
    page.get_by_role("button", name="Edit bits").click()
    return page.get_by_label("Hex of this record")


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def test_a_box_takes_its_unit_refuses_in_place_and_restores(page):
    bits = open_record(page, restriction())
    speed = page.get_by_label("packets[0].V_TSR", exact=True)
    expect(speed).to_have_value("80")
    expect(speed).to_have_accessible_description("km/h raw 16")
    enter(speed, "40")
    expect(bits).to_have_value(restriction(speed=8))
    enter(speed, "42")
    expect(page.locator("#tree").get_by_role("alert")).to_contain_text("40 km/h and 45 km/h")
    speed.press("Escape")
    expect(speed).to_have_value("40")
    expect(page.locator(".refusal")).to_have_count(0)
    enter(speed, "raw 125")
    expect(bits).to_have_value(restriction(speed=125))


def test_typing_on_while_the_last_edit_is_answered_loses_nothing(page):
    bits = open_record(page, restriction())
    page.get_by_label("packets[0].D_TSR", exact=True).fill("7")
    page.keyboard.press("Tab")
    page.keyboard.type("12345", delay=25)
    expect(bits).to_have_value(restriction(start=7))
    page.keyboard.press("Enter")
    expect(bits).to_have_value(restriction(start=7, length=12345))


def test_q_scale_keeps_the_distances_or_stays(page):
    bits = open_record(page, restriction(length=255))
    scale = page.get_by_label("packets[0].Q_SCALE by name")
    scale.select_option(label="10 m")
    expect(page.locator(".refusal")).to_contain_text("cannot keep packets[0].L_TSR")
    expect(scale).to_have_value("1")
    scale.press("ArrowUp")
    scale.press("Enter")
    expect(bits).to_have_value(restriction(0, 1000, 2550))
    expect(page.get_by_label("packets[0].L_TSR", exact=True)).to_have_value("255")


def test_bits_are_typed_and_a_broken_record_is_mended_in_place(page):
    bits = open_record(page, restriction())
    page.locator('#bit-grid [data-bit="69"]').click()
    page.keyboard.type("0000")
    length = page.get_by_label("packets[0].L_PACKET", exact=True)
    expect(length).to_have_value("64")
    enter(length, "71")
    expect(bits).to_have_value(restriction())


def test_a_row_without_bits_is_given_some(page):
    bits = open_record(page, f"{restriction()}\n{restriction()[:-1]}Z")
    page.evaluate("import('./state.js').then((page) => page.choose(1))")
    expect(page.locator("#bit-editor")).to_contain_text("No bits could be read")
    enter(bits, "A1Z")
    expect(page.locator(".refusal")).to_contain_text("not hex")
    enter(bits, restriction(speed=8))
    expect(page.get_by_label("packets[0].V_TSR", exact=True)).to_have_value("40")
