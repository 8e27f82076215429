"""Builds the Python package. CMake compiles its native module, with the library linked in."""

import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

TOP = Path(__file__).resolve().parent
SCRATCH = "build/wheel"


def cmake_flags() -> list[str]:
    """ZFORM_CMAKE_FLAGS in the environment adds to these."""
    flags = ["-DZFORM_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}", "-DZFORM_UNITY=ON",
             "-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG",
             "-DZFORM_PROGRAMS=OFF", "-DZFORM_TESTS=OFF", "-DZFORM_INSTALL=OFF"]
    if importlib.util.find_spec("pybind11"):
        import pybind11
        flags.append(f"-Dpybind11_ROOT={Path(pybind11.__file__).parent}")
    if shutil.which("ccache"):
        flags.append("-DCMAKE_CXX_COMPILER_LAUNCHER=ccache")
    return flags + shlex.split(os.environ.get("ZFORM_CMAKE_FLAGS", ""))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        if not shutil.which("cmake"):
            sys.exit("zform needs CMake and some libraries; docs/installing.md names the packages")
        folder = Path(self.build_temp)
        # The cache would remember another interpreter.
        (folder / "CMakeCache.txt").unlink(missing_ok=True)
        subprocess.run(["cmake", "-S", TOP, "-B", folder, *cmake_flags()], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", folder, "-j", jobs, "-t", "zform_python"], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "lib/python" / target.name, target)


(TOP / SCRATCH).mkdir(parents=True, exist_ok=True)
setup(
    version=re.findall(r'"([0-9.]+)"', (TOP / "include/zform/version.hpp").read_text())[0],
    packages=["zform"],
    package_dir={"": "lib/python"},
    package_data={"zform": ["py.typed", "*.pyi"]},
    include_package_data=False,
    ext_modules=[Extension("zform._native", [])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": SCRATCH}, "egg_info": {"egg_base": SCRATCH}},
)
