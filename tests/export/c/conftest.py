"""Builds are dear, so each is made once in a session."""

import pytest

from c_parts import SANITIZED, SMALL, build_tool, export


@pytest.fixture(scope="session")
def whole_export(tmp_path_factory):
    """The folder that `etcs export c` writes without options."""
    return export(tmp_path_factory.mktemp("whole"))


@pytest.fixture(scope="session", params=["gcc", "clang"])
def whole_tool(request, whole_export):
    return build_tool(whole_export, request.param, SANITIZED)


@pytest.fixture(scope="session")
def small_tool(tmp_path_factory):
    return build_tool(export(tmp_path_factory.mktemp("small"), **SMALL))
