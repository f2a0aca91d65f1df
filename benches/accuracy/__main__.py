"""Prints the tables of the manual's page on accuracy."""

import argparse
from pathlib import Path

from .answers import Lmra
from .generated import separation
from .labelled import catalogues, labelled, seeds, tables
from .noise import calibration, featureless, recovery

SECTIONS = {
    "labelled": labelled,
    "tables": tables,
    "seeds": seeds,
    "catalogues": catalogues,
    "featureless": featureless,
    "calibration": calibration,
    "recovery": recovery,
    "separation": separation,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/run accuracy", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds labelled/ and planted/")
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(SECTIONS)}; by default all")
    parser.add_argument("--seed", type=int, default=0, help="of the solves or generated graphs")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"there is no section {', '.join(sorted(unknown))}")
    lmra = Lmra.build()
    for name in arguments.sections or SECTIONS:
        SECTIONS[name](lmra, arguments.data.resolve(), arguments.seed)


main()
