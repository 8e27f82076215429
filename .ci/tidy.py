"""Runs clang-tidy on sources, with warnings as errors. usage: tidy.py BUILD_DIR JOBS SOURCE...

Most of clang-tidy's time goes into the headers that every source includes. So the sources of a
folder are joined and checked as one. Joining can only add complaints, such as a clash of two
private names: where there are any, each source is checked alone, and that is the verdict.
"""
import json
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

MOST_IN_A_BATCH = 14
# Roughly, what a source declares at the level of its namespaces.
DECLARED = re.compile(
    r"^(?:(?:class|struct|enum class|enum|using) (\w+)"
    r"|(?!TEST|namespace)\w[^=({;\n]*[ *&](\w+) ?[=({;\[])",
    re.MULTILINE,
)


def compiler_flags(build: Path) -> list[str]:
    """Every definition and include path of the build, so that one list serves all sources."""
    flags: dict[str, str] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        for word, following in zip(words, words[1:]):
            if word.startswith(("-I", "-D")) and word != "-DNDEBUG":
                flags[word.split("=")[0]] = word
            elif word == "-isystem":
                flags[following] = word + following
    return ["-std=c++20", *flags.values()]


def batches(sources: list[Path]) -> list[list[Path]]:
    """Groups of sources from one folder that seem to declare no name twice."""
    groups: list[tuple[list[Path], set[str]]] = []
    for source in sources:
        names = {first or second for first, second in DECLARED.findall(source.read_text())}
        for members, taken in groups:
            fits = members[0].parent == source.parent and len(members) < MOST_IN_A_BATCH
            if fits and not names & taken:
                members.append(source)
                taken |= names
                break
        else:
            groups.append(([source], names))
    return sorted((members for members, _ in groups), key=len, reverse=True)


def complaints(batch: list[Path], flags: list[str]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.write("".join(source.read_text() for source in batch))
        joined.flush()
        subject = joined.name if len(batch) > 1 else str(batch[0])
        result = subprocess.run(
            ["clang-tidy", "--quiet", "--config-file=.clang-tidy", subject, "--"]
            + [*flags, f"-iquote{batch[0].parent.resolve()}"],
            capture_output=True,
            text=True,
            check=False,
        )
    return "" if result.returncode == 0 else result.stdout + result.stderr or "clang-tidy failed\n"


def main(build: str, jobs: str, *sources: str) -> int:
    flags = compiler_flags(Path(build))
    groups = batches([Path(source) for source in sources])
    with ThreadPoolExecutor(int(jobs)) as pool:
        found = list(zip(groups, pool.map(lambda batch: complaints(batch, flags), groups)))
        final = [text for batch, text in found if len(batch) == 1]
        again = [[source] for batch, text in found if text and len(batch) > 1 for source in batch]
        final += pool.map(lambda batch: complaints(batch, flags), again)
    print("".join(final), end="")
    print(f"clang-tidy: {len(sources)} sources in {len(groups)} batches, {len(again)} again alone")
    return 1 if any(final) else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
