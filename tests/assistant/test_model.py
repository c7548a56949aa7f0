"""`read --model` against llama.cpp. So small a model proves the protocol, and nothing about accuracy."""

import contextlib
import json
import os
import socket
import subprocess
import tempfile
import time
import unittest
import urllib.error
import urllib.request
from pathlib import Path

# Each further passage can cost two further requests.
DEAL = "1. The price is $5,000.\n\n2. The Buyer pays $4,000 at once and $1,000 later.\n"
KEY = "key-for-this-test-alone"


@contextlib.contextmanager
def server(context, longest_answer):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    flags = {
        "--model": os.environ["MODEL"],
        "--host": "127.0.0.1",
        "--port": port,
        "--api-key": KEY,
        "--ctx-size": context,
        "--n-predict": longest_answer,
        "--parallel": 1,
        "--temp": 0,
        # Its threads wait for each other by spinning, which stalls on a busy machine.
        "--threads": 1,
    }
    words = [str(word) for flag in flags.items() for word in flag]
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen([os.environ["LLAMA_SERVER"], *words], stdout=log, stderr=log)
        try:
            while not is_ready(port):
                if process.poll() is not None:
                    log.seek(0)
                    raise AssertionError(log.read().decode())
                time.sleep(0.2)
            yield f"http://127.0.0.1:{port}/v1"
        finally:
            process.kill()
            process.wait()


def is_ready(port):
    try:
        with urllib.request.urlopen(f"http://127.0.0.1:{port}/health"):
            return True
    except (urllib.error.URLError, ConnectionError):
        return False


class Reading(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "deal.txt").write_text(DEAL)

    def clausewise(self, *words, key=KEY):
        ran = subprocess.run(
            [os.environ["CLAUSEWISE"], *words],
            cwd=self.folder,
            env=os.environ | {"CLAUSEWISE_API_KEY": key},
            check=False,
            capture_output=True,
            text=True,
        )
        self.assertNotIn(key, ran.stdout + ran.stderr)
        return ran

    def read(self, endpoint, key=KEY):
        return self.clausewise("read", "deal.txt", "--model=small", "--endpoint", endpoint, key=key)

    def test_poor_answers_do_no_harm(self):
        with server(context=4096, longest_answer=48) as endpoint:
            refused = self.read(endpoint, key="another-key")
            self.assertEqual(refused.returncode, 3)
            self.assertIn("401: it needs a key", refused.stderr)
            ran = self.read(endpoint)
        self.assertIn(f"{endpoint}/chat/completions (on this machine)", ran.stderr.splitlines()[0])
        self.assertRegex(ran.stderr, "is dropped|cannot be used|was cut off")
        self.assertNotIn("the endpoint answered", ran.stderr)
        self.assertNotIn(KEY, (self.folder / "deal.reading.json").read_text())
        report = json.loads(self.clausewise("check", "deal.txt", "--format=json").stdout)
        self.assertEqual(report["document"]["reading_file"], "deal.reading.json")
        self.assertEqual([it for it in report["findings"] if it["severity"] == "error"], [])

    def test_a_context_that_is_too_small_is_told_from_the_servers_own_error(self):
        with server(context=512, longest_answer=8) as endpoint:
            ran = self.read(endpoint)
        self.assertEqual(ran.returncode, 3)
        self.assertIn("too long for the model, so it is split", ran.stderr)
        self.assertIn("not even one passage fits", ran.stderr)
