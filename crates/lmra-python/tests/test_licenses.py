"""The wheel carries the notices of the crates inside it."""

import re
import runpy
from pathlib import Path


def test_every_linked_crate_has_its_notice() -> None:
    script = runpy.run_path(str(Path(__file__).parents[1] / "collect_licenses.py"))
    noticed = re.findall(r"^Crate: (\S+)", script["NOTICES"].read_text("utf-8"), re.MULTILINE)
    linked = {name for name, _ in script["linked_crates"]([])}
    assert "pyo3" in linked
    assert linked <= set(noticed), "run: python crates/lmra-python/collect_licenses.py"
