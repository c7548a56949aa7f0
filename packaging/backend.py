"""What pip calls to build the wheel: maturin, once the crates' notices are written."""

import os
import shutil
import sys
from typing import Any

import maturin
import notices
from maturin import build_sdist, get_requires_for_build_sdist, get_requires_for_build_wheel

__all__ = [
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
]

os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def build_wheel(*arguments: Any, **settings: Any) -> str:
    if shutil.which("cargo"):
        notices.write_for_the_wheel()
    else:
        # maturin then fetches a Rust of its own.
        print("warning: without cargo, the wheel lacks the crates' notices", file=sys.stderr)
    return str(maturin.build_wheel(*arguments, **settings))
