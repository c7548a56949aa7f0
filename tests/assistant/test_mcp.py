"""`clausewise mcp`, used through the protocol's official client."""

import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from mcp import Client, StdioServerParameters

DEAL = Path(__file__).parent.parent / "fixtures/agreements/deal.txt"


class Server(unittest.IsolatedAsyncioTestCase):
    async def test_an_assistant_reads_an_agreement_and_checks_the_next_draft(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        deal = Path(shutil.copy(DEAL, folder))
        program = StdioServerParameters(command=os.environ["CLAUSEWISE"], args=["mcp", str(folder)])
        async with Client(program) as client:

            async def call(tool, fails=False, **arguments):
                result = await client.call_tool(tool, {"file": "deal.txt"} | arguments)
                self.assertEqual(result.is_error, fails, result)
                return result.content[0].text

            names = [tool.name for tool in (await client.list_tools()).tools]
            self.assertEqual(names, ["files", "check", "terms", "brief", "answer"])
            self.assertIn("USD 5,000,000", await call("terms"))
            brief = await call("brief")
            ids = {words: id for id, words in re.findall(r"\{(\w+):([^}]+)\}", brief)}
            holds = f"{ids['1 October 2027']} = {ids['1 April 2026']} + {ids['18 months']}"
            ties = [{"holds": holds, "why": "The note runs from closing."}]
            self.assertIn("Added 1 tie", await call("answer", answer={"ties": ties}))
            deal.write_text(deal.read_text().replace("18 months", "20 months"))
            self.assertIn("A language model wrote this tie, and it held then", await call("check"))
            self.assertIn("not under the folder", await call("check", fails=True, file=str(DEAL)))
