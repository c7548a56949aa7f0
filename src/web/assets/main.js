// Starts the page.

import { showBar } from "./bar.js";
import { startChecking } from "./checker.js";
import { showContract } from "./contract.js";
import { byId } from "./dom.js";
import { isUnsaved, refresh } from "./draft.js";
import { acceptImports } from "./files.js";
import { notify } from "./notices.js";
import { showOutline } from "./outline.js";
import { showSide } from "./side.js";
import { reason } from "./words.js";

startChecking();
showBar(byId("bar"));
showOutline(byId("outline"));
showContract(byId("contract"));
showSide(byId("side"));
acceptImports();

addEventListener("beforeunload", (event) => {
  if (isUnsaved()) event.preventDefault();
});
// The file, or the draft in another tab, may have changed meanwhile. An outage has its own banner.
addEventListener("focus", () => refresh().catch(() => {}));
refresh().catch((error) => notify("error", reason(error)));
