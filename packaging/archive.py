"""Packs a built program with z3 and all licences into a zip archive that needs no installation."""

import argparse
import hashlib
import io
import json
import os
import re
import subprocess
import sys
import tarfile
import urllib.parse
import urllib.request
import zipfile
from pathlib import Path, PurePosixPath

PROJECT = Path(__file__).resolve().parent.parent
INDEX = os.environ.get("CLAUSEWISE_PYPI", "https://pypi.org/pypi")

# The end of the name of z3's wheel, by the start and a part of a Rust target's name.
WHEELS = {
    ("x86_64", "windows"): r"win_amd64\.whl",
    ("aarch64", "windows"): r"win_arm64\.whl",
    ("x86_64", "linux"): r"manylinux.*x86_64\.whl",
    ("aarch64", "linux"): r"manylinux.*aarch64\.whl",
    ("x86_64", "darwin"): r"macosx.*x86_64\.whl",
    ("aarch64", "darwin"): r"macosx.*arm64\.whl",
}
LICENCE_NAME = re.compile(r"(?i)(un)?licen[cs]e|copying|notice")
START = {
    True: "Extract the whole folder, then double-click clausewise.exe.",
    False: "Run `./clausewise serve` in this folder.",
}
READ_ME = """clausewise finds contradictions in share purchase agreements.

{start}
Your browser opens a page: drop a Word file or a PDF on it, or try example-agreement.docx.
The agreement does not leave this computer. To stop, close the window with the address in it.

Keep the files of this folder together. z3 is the solver that clausewise asks.
"""


class PackingError(Exception):
    """A cause that the user can mend."""


def fetch(url: str) -> bytes:
    with urllib.request.urlopen(url, timeout=300) as response:
        return bytes(response.read())


def z3_download(name_pattern: str) -> bytes:
    """A file of z3's newest release on PyPI."""
    page = f"{INDEX.rstrip('/')}/z3-solver/json"
    for download in json.loads(fetch(page))["urls"]:
        if re.search(f"{name_pattern}$", download["filename"]):
            content = fetch(urllib.parse.urljoin(page, download["url"]))
            if hashlib.sha256(content).hexdigest() != download["digests"]["sha256"]:
                raise PackingError(f"{download['filename']} does not match its checksum")
            return content
    raise PackingError(f"{page} lists no file like {name_pattern}")


def z3_programs(target: str) -> dict[str, bytes]:
    """z3, and on Windows the runtime DLLs that it needs."""
    fitting = [
        pattern
        for (processor, system), pattern in WHEELS.items()
        if target.startswith(processor) and system in target
    ]
    if not fitting:
        raise PackingError(f"z3 has no build for {target}")
    wanted = r"/bin/z3\.exe$|/lib/(msvcp|vc)[^/]*\.dll$" if "windows" in target else r"/bin/z3$"
    with zipfile.ZipFile(io.BytesIO(z3_download(fitting[0]))) as wheel:
        names = [name for name in wheel.namelist() if re.search(wanted, name)]
        if not any("/bin/" in name for name in names):
            raise PackingError("z3's wheel holds no program")
        return {PurePosixPath(name).name: wheel.read(name) for name in names}


def z3_licence() -> bytes:
    """Only the source package has it."""
    with tarfile.open(fileobj=io.BytesIO(z3_download(r"\.tar\.gz"))) as source:
        for member in source:
            if member.name.endswith("/LICENSE.txt") and (text := source.extractfile(member)):
                return text.read()
    raise PackingError("z3's source package holds no LICENSE.txt")


def crate_licences(target: str) -> bytes:
    """The notices of the crates that the program is built from."""
    command = ["cargo", "metadata", "--locked", "--format-version=1", f"--filter-platform={target}"]
    metadata = json.loads(subprocess.check_output(command, cwd=PROJECT))
    notices = []
    for crate in sorted(metadata["packages"], key=lambda crate: crate["name"]):
        if crate["source"] is not None:
            notices.append(f"===== {crate['name']} {crate['version']}: {crate['license']}")
            for file in sorted(Path(crate["manifest_path"]).parent.iterdir()):
                if LICENCE_NAME.match(file.name) and file.is_file():
                    notices.append(file.read_text("utf-8", errors="replace"))
    return "\n\n".join(notices).encode()


def pack(program: Path, target: str, out: Path) -> None:
    programs = {program.name: program.read_bytes(), **z3_programs(target)}
    others = {
        "README.txt": READ_ME.format(start=START["windows" in target]).encode(),
        "example-agreement.docx": (PROJECT / "blocks/examples/agreement.docx").read_bytes(),
        "licences/clausewise-MIT.txt": (PROJECT / "LICENSE-MIT").read_bytes(),
        "licences/clausewise-Apache-2.0.txt": (PROJECT / "LICENSE-APACHE").read_bytes(),
        "licences/z3.txt": z3_licence(),
        "licences/crates.txt": crate_licences(target),
    }
    out.parent.mkdir(parents=True, exist_ok=True)
    draft = out.with_name(f".{out.name}")
    with zipfile.ZipFile(draft, "w") as archive:
        for name, content in (programs | others).items():
            entry = zipfile.ZipInfo(f"clausewise/{name}")
            entry.external_attr = (0o100755 if name in programs else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    draft.replace(out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="clausewise, as cargo built it")
    parser.add_argument("target", help="what it was built for, as x86_64-pc-windows-msvc")
    parser.add_argument("out", type=Path, help="the archive to write")
    arguments = parser.parse_args()
    try:
        pack(arguments.program, arguments.target, arguments.out)
    except (PackingError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {arguments.out} was not written: {error}")


if __name__ == "__main__":
    main()
