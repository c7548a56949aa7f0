"""Writes the notices of the crates in the program, which their licences ask to be passed on."""

from __future__ import annotations

import json
import re
import subprocess
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parent.parent
# pyproject.toml puts each LICENSE-* file into the wheel.
FOR_THE_WHEEL = PROJECT / "LICENSE-CRATES"
LICENCE_NAME = re.compile(r"(?i)((un)?licen[cs]e|copying|copyright|notice)(?!.*\.rs$)")
HEAD = """clausewise is built from these crates, and from Rust's standard library, which is
copyright the Rust Project Contributors and licensed under MIT or Apache-2.0."""


def crates(target: str) -> list[dict[str, Any]]:
    """Those that the program is built from, without the ones for tests and build scripts."""
    command = ["cargo", "metadata", "--locked", "--format-version=1", f"--filter-platform={target}"]
    metadata = json.loads(subprocess.check_output(command, cwd=PROJECT))
    needs = {node["id"]: node["deps"] for node in metadata["resolve"]["nodes"]}
    used, waiting = set(), [metadata["resolve"]["root"]]
    while waiting:
        for need in needs[waiting.pop()]:
            if need["pkg"] not in used and any(it["kind"] is None for it in need["dep_kinds"]):
                used.add(need["pkg"])
                waiting.append(need["pkg"])
    found = [crate for crate in metadata["packages"] if crate["id"] in used]
    return sorted(found, key=lambda crate: (crate["name"], crate["version"]))


def text(target: str) -> str:
    """A licence file that several crates have word for word is given once."""
    parts = [HEAD]
    first_holders: dict[str, str] = {}
    for crate in crates(target):
        name, folder = f"{crate['name']} {crate['version']}", Path(crate["manifest_path"]).parent
        source = [*crate["authors"], crate["repository"] or "crates.io"]
        parts.append(f"===== {name}: {crate['license']}\n{', '.join(source)}")
        for file in sorted(folder.rglob("*")):
            if LICENCE_NAME.match(file.name) and file.is_file():
                title = file.relative_to(folder).as_posix()
                words = file.read_text("utf-8", errors="replace").strip()
                if words in first_holders:
                    parts.append(f"--- {title}: the same as {first_holders[words]}")
                else:
                    first_holders[words] = f"{title} of {name}"
                    parts.append(f"--- {title}\n\n{words}")
    return "\n\n".join(parts) + "\n"


def write_for_the_wheel() -> None:
    host = subprocess.check_output(["rustc", "--print", "host-tuple"], text=True).strip()
    FOR_THE_WHEEL.write_bytes(text(host).encode())


if __name__ == "__main__":
    write_for_the_wheel()
