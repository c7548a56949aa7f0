// Dismissing a finding, and bringing it back.

import { actions, form, openDialog, submitButton } from "../dialog.js";
import { h } from "../dom.js";
import { announce, attempt } from "../notices.js";
import { change, shown } from "./state.js";
import { all } from "./text.js";

/** @param {number} finding */
const messageOf = (finding) => all(`#finding-${finding + 1} .message`)[0]?.textContent;

/** @param {Element} card */
const numberOf = (card) => Number(card.id.replace("finding-", "")) - 1;

/** @param {number} finding */
export function openDismissal(finding) {
  const why = h("input", { type: "text", required: true, autofocus: true });
  const [opened, message] = [shown().revision, messageOf(finding)];
  const dismiss = async () => {
    // If the file was saved meanwhile, the number may be another finding's.
    const same = all(".finding").filter((it) => messageOf(numberOf(it)) === message);
    const moved = shown().revision !== opened && same.length === 1 ? same[0] : undefined;
    const revision = String(moved ? shown().revision : opened);
    const body = { finding: moved ? numberOf(moved) : finding, why: why.value };
    const [done = ""] = await change("dismiss", body, { revision });
    dialog.close();
    all(".finding.open")[0]?.focus();
    announce(done);
  };
  const dialog = openDialog(
    "waive",
    "Dismiss this finding",
    h("p", {}, message),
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
