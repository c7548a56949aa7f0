// Dismissing a finding, and bringing it back.

import { actions, form, openDialog, submitButton } from "../dialog.js";
import { h } from "../dom.js";
import { announce, attempt } from "../notices.js";
import { change, shown } from "./state.js";
import { all } from "./text.js";

/** @param {number} finding */
export function openDismissal(finding) {
  const why = h("input", { type: "text", required: true, autofocus: true });
  // If the file is saved meanwhile, the number may be another finding's.
  const revision = String(shown().revision);
  const dismiss = async () => {
    const [done = ""] = await change("dismiss", { finding, why: why.value }, { revision });
    dialog.close();
    all(".finding.open")[0]?.focus();
    announce(done);
  };
  const dialog = openDialog(
    "waive",
    "Dismiss this finding",
    h("p", {}, all(`#finding-${finding + 1} .message`)[0]?.textContent),
    h(
      "p",
      { class: "aside" },
      "It stays dismissed in later drafts, until its words change. You can bring it back.",
    ),
    form(
      () => dialog.attempt(dismiss),
      h("label", {}, "Why is it right as it stands?", why),
      actions(submitButton("Dismiss")),
    ),
  );
}

/** @param {number} finding */
export const restore = (finding) =>
  attempt(async () => announce((await change("restore", { finding })).join(" ")));
