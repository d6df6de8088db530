"""Installs one package from conda-forge into a folder, without those that it depends on.

usage: conda_package.py NAME==VERSION FOLDER
"""

import asyncio
import sys

from rattler import Gateway, Platform, install  # type: ignore[import-not-found]


async def fetch(spec: str, folder: str) -> None:
    platform = Platform.current()
    found = await Gateway().query(["conda-forge"], [platform], [spec], recursive=False)
    builds = [build for source in found for build in source]
    if not builds:
        sys.exit(f"conda-forge has no {spec} for {platform}")
    await install([max(builds, key=lambda build: build.build_number)], folder, show_progress=False)


if __name__ == "__main__":
    asyncio.run(fetch(sys.argv[1], sys.argv[2]))
