"""Builds the native program from the repository around this folder, and puts it into a wheel for this platform."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

REPOSITORY = Path(__file__).resolve().parent.parent
PROGRAM = "plan.exe" if os.name == "nt" else "plan"


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        if shutil.which("dotnet") is None:
            raise SystemExit("Building blocksplanner needs the .NET 10 SDK. A wheel that is built already does not.")
        with tempfile.TemporaryDirectory() as folder:
            command = ["dotnet", "publish", "src/Cli", "-c", "Release", "-p:PublishAot=true", "-o", folder]
            subprocess.run([*command, "--disable-build-servers"], cwd=REPOSITORY, check=True)
            shutil.copy2(Path(folder, PROGRAM), Path(self.build_lib, "blocksplanner", PROGRAM))


class NativeDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    version=re.findall("<Version>(.+)</Version>", (REPOSITORY / "Directory.Build.props").read_text("utf-8"))[0],
    distclass=NativeDistribution,
    cmdclass={"build_py": BuildWithProgram, "bdist_wheel": WheelForAnyPython},
)
