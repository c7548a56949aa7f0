"""The Windows archive as a user unpacks it, under Wine with the real z3.exe."""

import functools
import hashlib
import json
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
import time
import unittest
import urllib.request
import zipfile
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

WORK = Path(os.environ["WORK"])
WINE = "/usr/lib/wine/wine64"
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if not name.startswith("CLAUSEWISE_SOL")},
    "WINEPREFIX": str(WORK / "wine"),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=;msvcp140,vcruntime140=n",
    "LANG": "C.UTF-8",
}
# No solver finds these factors in minutes.
HARD = """(set-logic QF_NIA)
(declare-const p Int)
(declare-const q Int)
(assert (and (> p 1) (> q 1) (= (* p q) 1000000000000000003000000000000000027000000000000000081)))
(assert (> (* p p p) q))
(assert (> (* q q q) p))
(check-sat)
"""


def processes(name):
    """Those of this Wine, as Linux sees them."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            is_named = (process / "comm").read_text().strip() == name
            if is_named and str(WORK).encode() in (process / "environ").read_bytes():
                found.append(int(process.name))
        except OSError:
            pass
    return found


def eventually(get):
    for _ in range(900):
        if found := get():
            return found
        time.sleep(0.1)
    raise AssertionError("it never happened")


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def setUpModule():
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "env": ENVIRONMENT}
    (WORK / "wine").mkdir(exist_ok=True)
    subprocess.run(["/usr/lib/wine/wineserver", "--persistent"], check=True, **quiet)
    unittest.addModuleCleanup(subprocess.run, ["/usr/lib/wine/wineserver", "--kill"], **quiet)
    subprocess.run([WINE, "wineboot"], check=True, **quiet)
    system = WORK / "wine/drive_c/windows/system32"
    shutil.copy(WORK / "bcryptprimitives.dll", system)
    # A bare Windows lacks the C++ runtime, and Wine's would hide that z3's own is not found.
    for runtime in [*system.glob("msvcp140*.dll"), *system.glob("vcruntime140*.dll")]:
        runtime.unlink()


class Archive(unittest.TestCase):
    def setUp(self):
        root = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="Verträge 2027 ")))
        with zipfile.ZipFile(WORK / "clausewise.zip") as archive:
            archive.extractall(root)
        self.home, self.deal = root / "clausewise", root / "deal"
        self.program = self.home / "clausewise.exe"
        self.deal.mkdir()
        shutil.copy(self.home / "example-agreement.docx", self.deal / "Entwurf für Jörg.docx")
        (self.deal / "hard.smt2").write_text(HARD)
        self.environment = {**ENVIRONMENT, "CLAUSEWISE_SOLVER_DIR": windows_path(root / "solvers")}

    def start(self, *command):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        started = subprocess.Popen(
            [WINE, *command], cwd=self.deal, env=self.environment, encoding="utf-8", **pipes
        )
        self.enterContext(started)
        self.addCleanup(started.kill)
        return started

    def ran(self, status, *arguments):
        started = self.start(self.program, *arguments)
        output, errors = started.communicate(timeout=300)
        self.assertEqual(started.returncode, status, output + errors)
        return output, errors

    def assert_finds_the_slips(self):
        report = json.loads(self.ran(1, "check", "*.docx", "--format", "json")[0])
        self.assertEqual(report["file"], "Entwurf für Jörg.docx")
        self.assertIn("£4,780,000", " ".join(it["message"] for it in report["findings"]))

    def assert_no_solver_is_left(self):
        eventually(lambda: not processes("z3.exe"))

    def test_a_word_file_is_checked_and_commented(self):
        self.assert_finds_the_slips()
        reviewed = self.deal / "geprüft.docx"
        self.ran(1, "check", "Entwurf für Jörg.docx", "-o", windows_path(reviewed))
        with zipfile.ZipFile(reviewed) as word:
            self.assertIn("£4,780,000", word.read("word/comments.xml").decode())
        self.assert_no_solver_is_left()

    def test_a_pdf_is_read_in_a_second_process(self):
        profile = f"-env:UserInstallation={(self.home.parent / 'office').as_uri()}"
        convert = ["soffice", profile, "--headless", "--convert-to", "pdf", "Entwurf für Jörg.docx"]
        subprocess.run(convert, cwd=self.deal, check=True, capture_output=True, env=ENVIRONMENT)
        self.assertIn("£4,780,000", self.ran(1, "check", "Entwurf für Jörg.pdf")[0])

    def test_the_licences_are_inside(self):
        self.assertIn("Microsoft Corporation", (self.home / "licences/z3.txt").read_text())
        self.assertIn("===== rsmt2 ", (self.home / "licences/crates.txt").read_text())
        runtime = (self.home / "licences/microsoft-runtime.txt").read_text().splitlines()
        self.assertIn("vcruntime140.dll", runtime)
        self.assertLessEqual({it.name for it in self.home.glob("*.dll")}, set(runtime))

    def test_a_solver_is_ended_at_the_time_limit(self):
        (self.deal / "wrapped.cmd").write_text('@"%~dp0..\\clausewise\\z3.exe" -in -smt2\r\n')
        for solver in ["z3", ".\\wrapped.cmd"]:
            arguments = ["cross-check", "hard.smt2", "--solvers", solver, "--timeout", "8"]
            self.assertIn("no answer within the time limit", "".join(self.ran(3, *arguments)))
            self.assert_no_solver_is_left()

    def start_a_long_search(self):
        arguments = ["cross-check", "hard.smt2", "--solvers", "z3", "--timeout", "900"]
        program = self.start(self.program, *arguments)

        def is_searching(solver):
            user_ticks = Path(f"/proc/{solver}/stat").read_text().split()[13]
            return int(user_ticks) > 100

        eventually(lambda: any(map(is_searching, processes("z3.exe"))))
        return program

    def test_a_solver_ends_when_the_program_is_killed(self):
        self.start_a_long_search()
        self.start("taskkill", "/f", "/im", "clausewise.exe").wait()
        self.assert_no_solver_is_left()

    def test_ctrl_c_ends_the_program_and_its_solver(self):
        program = self.start_a_long_search()
        # Wine makes this signal a CTRL_C_EVENT. z3 does not get it, so only its job can end it.
        program.send_signal(signal.SIGINT)
        program.wait(timeout=90)
        self.assert_no_solver_is_left()

    def test_a_file_that_word_holds_is_read_and_never_harmed(self):
        self.ran(0, "new", "--example", "bakery", "bakery.json")
        self.ran(1, "check", "bakery.json", "-o", "report.html")
        before = sorted((file, file.read_bytes()) for file in self.deal.iterdir())
        shutil.copy(self.deal / "Entwurf für Jörg.docx", self.home / "open.docx")
        for file in ["..\\clausewise\\open.docx", "report.html"]:
            self.assertEqual(self.start(WORK / "hold.exe", file).stdout.readline(), "held\n")
        errors = self.ran(2, "check", "..\\clausewise\\open.docx", "-o", "report.html")[1]
        self.assertIn("report.html: cannot be written: it is open in another program", errors)
        self.assertEqual(sorted((file, file.read_bytes()) for file in self.deal.iterdir()), before)

    def test_changes_at_the_same_time_all_arrive(self):
        self.ran(0, "new", "deal.json")
        self.ran(0, "add", "deal.json", "deal")
        clauses = ["costs", "notices", "amendments", "entire-agreement"]
        adding = [self.start(self.program, "add", "deal.json", clause) for clause in clauses]
        self.assertEqual([it.wait() for it in adding], [0] * 4)
        blocks = json.loads((self.deal / "deal.json").read_text())["contract"]
        self.assertLessEqual(set(clauses), {block.get("Clause") for block in blocks})
        self.assertEqual(list(self.deal.glob(".clausewise*")), [])

    def test_the_input_is_no_place_for_the_output(self):
        self.ran(0, "new", "--example", "bakery", "bakery.json")
        errors = self.ran(2, "check", "bakery.json", "-o", "..\\deal\\BAKERY.JSON")[1]
        self.assertIn("this is the contract itself", errors)

    def assert_reviews_a_dropped_file(self, address):
        origin, token = address.strip().split("/?token=")
        headers = {"X-Token": token}
        agreement = (self.home / "example-agreement.docx").read_bytes()
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for route, body in [("open?as=agreement&name=deal.docx", agreement), ("review", None)]:
            with direct.open(
                urllib.request.Request(f"{origin}/api/{route}", body, headers)
            ) as reply:
                answer = reply.read().decode()
        self.assertIn("£4,780,000", answer)

    def test_serve_reviews_a_dropped_file(self):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = str(free.getsockname()[1])
        server = self.start(self.program, "serve", "--no-open", "--port", port)
        self.assert_reviews_a_dropped_file(server.stdout.readline())

    def test_a_double_click_opens_the_page(self):
        # This stands in for a browser: it keeps the file that it is asked to open.
        browser = f'cmd /c copy "%1" "{windows_path(self.deal / "opened.html")}"'
        for key, value in [(".html", "page"), ("page\\shell\\open\\command", browser)]:
            self.start("reg", "add", f"HKCR\\{key}", "/ve", "/d", value, "/f").wait()
        self.start("start", "/unix", self.program)
        self.addCleanup(lambda: self.start("taskkill", "/f", "/im", "clausewise.exe").wait())
        opened = self.deal / "opened.html"
        page = eventually(lambda: opened.exists() and opened.read_text())
        self.assert_reviews_a_dropped_file(page.split('href="')[1].split('"')[0])

    def test_a_solver_is_installed(self):
        # A mirror without TLS, since Wine refuses a certificate whose revocation it cannot look up.
        mirror = self.home.parent / "mirror"
        wheel = mirror / "z3-solver/z3_solver-9-py3-none-win_amd64.whl"
        wheel.parent.mkdir(parents=True)
        with zipfile.ZipFile(wheel, "w") as archive:
            for folder, pattern in [("z3_solver-9.data/data/bin", "z3.exe"), ("z3/lib", "*.dll")]:
                for file in self.home.glob(pattern):
                    archive.write(file, f"{folder}/{file.name}")
                    file.unlink()
        digests = {"sha256": hashlib.sha256(wheel.read_bytes()).hexdigest()}
        download = {"filename": wheel.name, "url": wheel.name, "digests": digests}
        wheel.with_name("json").write_text(json.dumps({"urls": [download]}))
        handler = functools.partial(SimpleHTTPRequestHandler, directory=mirror)
        server = self.enterContext(HTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.shutdown)
        self.environment["CLAUSEWISE_PYPI"] = f"http://127.0.0.1:{server.server_port}"

        self.assertIn("clausewise solvers install", self.ran(3, "check", "*.docx")[1])
        self.ran(0, "solvers", "install")
        self.assertTrue((self.home.parent / "solvers/vcruntime140.dll").is_file())
        self.assert_finds_the_slips()

    def test_a_copy_finds_z3_in_the_environment_of_pipx(self):
        environment = self.home.parent / "pipx/venvs/clausewise"
        for folder, pattern in [("bin", "z3.exe"), ("Lib/site-packages/z3/lib", "*.dll")]:
            (environment / folder).mkdir(parents=True)
            for file in self.home.glob(pattern):
                file.rename(environment / folder / file.name)
        self.environment["PIPX_HOME"] = windows_path(self.home.parent / "pipx")
        self.assert_finds_the_slips()
