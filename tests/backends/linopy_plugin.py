"""A pytest plugin that turns linopy's own tests of HiGHS into tests of linprog."""

import re

import pytest

import linprog.linopy  # noqa: F401

EXPECTED_FAILURES = {
    r"test_solver_time_limit_options": "looks the solver up in a table of its own",
    r"test_solver_classes_direct": "looks the solver up in linopy's closed list",
}


def pytest_collection_modifyitems(items):
    def arguments(item):
        return item.callspec.params if hasattr(item, "callspec") else {}

    items[:] = [
        item
        for item in items
        if (arguments(item).get("solver"), arguments(item).get("io_api")) == ("highs", "direct")
    ]
    for item in items:
        arguments(item)["solver"] = "linprog"
        for pattern, reason in EXPECTED_FAILURES.items():
            if re.search(pattern, item.nodeid):
                item.add_marker(pytest.mark.xfail(reason=reason, strict=True))
