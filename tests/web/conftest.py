import shutil
import signal
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright

from support import ETCS

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def address():
    with subprocess.Popen(
        [*ETCS, "serve", "--port", "0"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as server:
        yield server.stdout.readline().split()[4]
        server.send_signal(signal.SIGINT)
        assert server.communicate(timeout=30)[1] == ""


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromium"):
        pytest.skip("needs Debian's chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser, address):
    context = browser.new_context(
        viewport={"width": 1440, "height": 900}, permissions=["clipboard-read", "clipboard-write"]
    )
    page, problems = context.new_page(), []
    page.on("pageerror", lambda error: problems.append(error))
    page.on("console", lambda message: "Content Security Policy" in message.text and problems.append(message.text))
    page.on("request", lambda request: request.url.startswith((address, "blob:")) or problems.append(request.url))
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(address)
    expect(page.locator("#train option")).not_to_have_count(0)
    yield page
    context.close()
    assert problems == []
