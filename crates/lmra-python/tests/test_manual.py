"""The manual's Python runs. The blocks of one page share their variables."""

import re
import shutil
from pathlib import Path

import matplotlib
import pytest

ROOT = Path(__file__).parents[3]
FILES = [ROOT / "README.md", ROOT / "crates/lmra-python/README.md", *sorted(ROOT.glob("docs/*.md"))]
PAGES = [str(file.relative_to(ROOT)) for file in FILES if b"```python" in file.read_bytes()]
BLOCK = re.compile(r"^```python\n(.*?)^```$", re.DOTALL | re.MULTILINE)


@pytest.mark.filterwarnings("default::lmra.LmraWarning", "ignore:FigureCanvasAgg")
@pytest.mark.parametrize("page", PAGES)
def test_blocks_run(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    text = (ROOT / page).read_text(encoding="utf-8")
    blocks = list(BLOCK.finditer(text))
    assert len(blocks) == text.count("```python"), "a block is indented or not closed"
    if (ROOT / "docs/examples").exists():
        shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    variables = {"__name__": "__main__"}
    for block in blocks:
        # Blank lines make a traceback point at the page's own line.
        source = "\n" * text.count("\n", 0, block.start(1)) + block[1]
        exec(compile(source, ROOT / page, "exec"), variables)  # noqa: S102
