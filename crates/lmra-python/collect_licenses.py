"""Writes THIRD-PARTY-LICENSES: the notices of every crate that is linked into the wheel."""

import json
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent
NOTICES = FOLDER / "THIRD-PARTY-LICENSES"
TARGETS = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]


def cargo(*arguments: str) -> str:
    line = ["cargo", *arguments, "--locked", "--features", "python"]
    return subprocess.run(
        line, cwd=FOLDER, check=True, stdout=subprocess.PIPE, encoding="utf-8"
    ).stdout


def linked_crates(targets: list[str]) -> set[tuple[str, str]]:
    """The names and versions of others' crates, on these targets or else on this machine."""
    flags = [f"--target={target}" for target in targets]
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", *flags)
    lines = (line.split() for line in tree.splitlines() if line and not line.startswith("lmra"))
    return {(name, version.removeprefix("v")) for name, version, *_ in lines}


def notices(package: dict[str, Any]) -> list[str]:
    """The texts in a crate and in the sources that it bundles. Of MIT or another, MIT is enough."""
    root = Path(package["manifest_path"]).parent
    starts = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE")
    paths = sorted([*root.glob("*"), *root.glob("*/*")])
    files = [it for it in paths if it.is_file() and it.name.upper().startswith(starts)]
    if "AND" not in package["license"] and any("MIT" in it.name.upper() for it in files):
        files = [it for it in files if "APACHE" not in it.name.upper()]
    texts = [it.read_text(encoding="utf-8", errors="replace").strip() for it in files]
    authors = ", ".join(package["authors"]) or f"the authors of {package['name']}"
    return texts or [f"Copyright {authors}. Licensed under {package['license']}."]


def main() -> None:
    linked, crates_by_text = linked_crates(TARGETS), defaultdict(list)
    packages = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    for package in sorted(packages, key=lambda package: package["name"]):
        if (package["name"], package["version"]) in linked:
            for text in notices(package):
                crates_by_text[text].append(f"Crate: {package['name']} ({package['license']})")
    sections = [
        "lmra's compiled module holds the crates below. collect_licenses.py writes this file."
    ]
    for text, crates in crates_by_text.items():
        sections.append("\n".join(["=" * 80, *dict.fromkeys(crates), "", text]))
    NOTICES.write_text("\n\n".join(sections) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
