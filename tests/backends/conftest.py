import re

import pytest


def pytest_collection_modifyitems(items):
    """A module's EXPECTED_FAILURES gives patterns of tests that have to fail, and the reasons."""
    for item in items:
        for pattern, reason in getattr(item.module, "EXPECTED_FAILURES", {}).items():
            if re.search(pattern, item.nodeid):
                item.add_marker(pytest.mark.xfail(reason=reason, strict=True))


@pytest.fixture(autouse=True)
def in_a_scratch_folder(monkeypatch, tmp_path):
    """The hosts' tests leave files behind."""
    monkeypatch.chdir(tmp_path)
