"""Builds the native program, and puts it into a wheel for this platform. A source distribution carries its source."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import setuptools
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
PROGRAM = "plan.exe" if os.name == "nt" else "plan"

# What the program is built from: in the repository around this folder, or in a source distribution's own copy.
SOURCES = ["src", "encodings", "Directory.Build.props", "Directory.Packages.props", "global.json", ".editorconfig"]
COPY = "native"
ROOT = HERE / COPY if (HERE / COPY).is_dir() else HERE.parent

# Older releases of setuptools, such as Debian's, know no SPDX expressions.
LICENSE_FIELD = "license_expression" if int(setuptools.__version__.split(".")[0]) >= 77 else "license"


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        if shutil.which("dotnet") is None:
            raise SystemExit("Building blocksplanner needs the .NET 10 SDK. A wheel that is built already does not.")
        with tempfile.TemporaryDirectory() as folder:
            command = ["dotnet", "publish", "src/Cli", "-c", "Release", "-p:PublishAot=true", "-o", folder]
            subprocess.run([*command, "--disable-build-servers"], cwd=ROOT, check=True)
            shutil.copy2(Path(folder, PROGRAM), Path(self.build_lib, "blocksplanner", PROGRAM))


class SourceWithProgram(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        Path(base_dir, COPY).mkdir()
        for name in SOURCES:
            copy = shutil.copytree if (ROOT / name).is_dir() else shutil.copy2
            copy(ROOT / name, Path(base_dir, COPY, name))


class NativeDistribution(setuptools.Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        platform = super().get_tag()[2]
        program = Path(self.get_finalized_command("build_py").build_lib, "blocksplanner", PROGRAM)
        if platform.startswith("linux_") and program.exists() and (minor := glibc_needed_by(program)):
            platform = platform.replace("linux", f"manylinux_2_{minor}")
        return "py3", "none", platform


def glibc_needed_by(program: Path) -> int:
    """The N of the newest glibc 2.N among the versions that the program asks the loader for; 0 without glibc."""
    versions = re.findall(rb"(?<=\0)GLIBC_(?:2\.(\d+)[.\d]*|ABI_DT_RELR)(?=\0)", program.read_bytes())
    return max((int(minor or 36) for minor in versions), default=0)  # DT_RELR came with 2.36.


setuptools.setup(
    version=re.findall("<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text("utf-8"))[0],
    distclass=NativeDistribution,
    cmdclass={"build_py": BuildWithProgram, "sdist": SourceWithProgram, "bdist_wheel": WheelForAnyPython},
    **{LICENSE_FIELD: "MIT"},
)
