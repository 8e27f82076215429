"""Runs layers.py on small trees that break one rule each."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOUND = {
    "include/zform/error.hpp": "",
    "include/zform/solve.hpp": '#include "zform/error.hpp"',
    "include/zform/zform.hpp": '#include "zform/solve.hpp"',
    "lib/CMakeLists.txt": "",
    "lib/base/integers.hpp": '#include <vector>\n#include "zform/error.hpp"',
    "lib/io/text/text.hpp": '#include "base/integers.hpp"\n#include "zform/solve.hpp"',
    "lib/cli/job.hpp": '#include "zform/zform.hpp"',
    "lib/cli/report/page.cpp": '#include "cli/job.hpp"',
    **{f"lib/exact/{number}.cpp": "" for number in range(30)},
}


class Layers(unittest.TestCase):
    def expect(self, files: dict[str, str], status: int, words: str) -> None:
        with tempfile.TemporaryDirectory() as top:
            for name, text in files.items():
                Path(top, name).parent.mkdir(parents=True, exist_ok=True)
                Path(top, name).write_text(text)
            command = [sys.executable, str(Path(__file__).with_name("layers.py")), top]
            result = subprocess.run(command, capture_output=True, text=True, check=False)
        self.assertEqual((result.returncode, result.stderr), (status, ""))
        self.assertEqual(len(result.stdout.splitlines()), 1, result.stdout)
        self.assertIn(words, result.stdout)

    def test_a_sound_tree_passes(self) -> None:
        self.expect(SOUND, 0, "follows the order")

    def test_each_wrong_include_is_named(self) -> None:
        for name, header, reason in [
            ("lib/base/a.cpp", '"io/text/text.hpp"', "io comes after base"),
            ("lib/base/a.cpp", "<io/text/text.hpp>", "io comes after base"),
            ("lib/base/a.cpp", '"../io/text/text.hpp"', "io comes after base"),
            ("lib/mdp/deep/a.hpp", '"zform/solve.hpp"', "questions comes after mdp"),
            ("lib/io/a.cpp", '"zform/zform.hpp"', "zform comes after io"),
            ("lib/io/a.cpp", '"cli/job.hpp"', "cli comes after io"),
            ("include/zform/problem.hpp", '"solve.hpp"', "questions comes after matrix"),
            ("include/zform/io.hpp", '"base/integers.hpp"', "a public header sees only"),
            ("lib/cli/a.cpp", '"base/integers.hpp"', "cli sees only"),
            ("lib/python/a.cpp", '"cli/job.hpp"', "python sees only"),
        ]:
            with self.subTest(name=name, header=header):
                message = f"{name}:2: includes {header[1:-1]}, but {reason}"
                self.expect({**SOUND, name: f"\n#include {header}"}, 1, message)

    def test_nothing_goes_unlisted(self) -> None:
        for name in ["include/zform/new.hpp", "lib/new/a.cpp", "lib/a.cpp"]:
            with self.subTest(name=name):
                self.expect({**SOUND, name: ""}, 1, f"{name}: it belongs to no folder")

    def test_a_crowded_folder_fails(self) -> None:
        self.expect({**SOUND, "lib/exact/more.hpp": ""}, 1, "lib/exact: it has 31 files")

    def test_an_empty_tree_fails(self) -> None:
        self.expect({}, 1, "there is no file")


if __name__ == "__main__":
    unittest.main()
