"""Checks that each folder of lib/ includes only those before it. usage: layers.py [CHECKOUT]

A public header counts as part of the folder that implements it. Otherwise a low folder could reach
any other through include/zform.
"""
import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

# The folders in their order, each with its public headers. "zform" stands for the whole library.
LAYERS = {
    "base": "export version error answer names rational decimal doubles flint",
    "matrix": "problem fmt",
    "runtime": "options tasks memory",
    "certificate": "certificate",
    "floating": "",
    "exact": "rational_lu",
    "complementarity": "effort",
    "witness": "witness",
    "morris": "z_form lp equivalent_mdp pivot_bounds",
    "p_property": "p_property n_step",
    "mdp": "models objective undiscounted eigen",
    "lcp": "",
    "questions": "analyze check classes lcp mdp model_check solve",
    "families": "families examples",
    "io": "io publish",
    "zform": "zform",
    "cli": "",
    "python": "",
    "packaging": "",
}
# These see the library as its users do.
OUTSIDE = {"cli", "python", "packaging"}
MOST_FILES = 30

PUBLIC = Path("include/zform")
RANK = {folder: rank for rank, folder in enumerate(LAYERS)}
OWNER = {PUBLIC / f"{name}.hpp": folder for folder in LAYERS for name in LAYERS[folder].split()}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def folder_of(file: Path) -> str | None:
    return file.parts[1] if file.parts[0] == "lib" and file.parts[1] in RANK else OWNER.get(file)


def objection(file: Path, header: Path) -> str | None:
    own, other = folder_of(file), folder_of(header)
    if own is None or other is None:
        return None
    if file in OWNER and header not in OWNER:
        return "a public header sees only public headers"
    if own in OUTSIDE and other != own and header not in OWNER:
        return f"{own} sees only its own and the public headers"
    return f"{other} comes after {own}" if RANK[other] > RANK[own] else None


def violations(top: Path) -> Iterator[str]:
    found = (path for folder in ("include", "lib") for path in (top / folder).rglob("*"))
    files = {path.relative_to(top) for path in found if path.is_file()}
    if not files:
        yield f"{top}: there is no file in include/ or lib/"
    for folder, count in sorted(Counter(file.parent for file in files).items()):
        if folder.parts[0] == "lib" and count > MOST_FILES:
            yield f"{folder}: it has {count} files, and the limit is {MOST_FILES}"
    for file in sorted(files - {Path("lib/CMakeLists.txt")}):
        if folder_of(file) is None:
            yield f"{file}: it belongs to no folder of LAYERS in .ci/layers.py"
        for number, line in enumerate((top / file).read_text("latin-1").splitlines(), 1):
            if not (match := INCLUDE.match(line)):
                continue
            places = (file.parent, Path("include"), Path("lib"))
            paths = (Path(os.path.normpath(place / match[1])) for place in places)
            header = next((path for path in paths if path in files), None)
            if header and (reason := objection(file, header)):
                yield f"{file}:{number}: includes {match[1]}, but {reason}"


def main(top: str = ".") -> int:
    found = list(violations(Path(top)))
    print("\n".join(found) or "layers: every include follows the order")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
