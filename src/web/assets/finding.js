// One finding in full: its clauses side by side, its diagrams and its SMT-LIB.

import { get } from "./api.js";
import { checker } from "./checker.js";
import { actions, form, openDialog, submitButton } from "./dialog.js";
import { button, h } from "./dom.js";
import { blockOf, draft, edit } from "./draft.js";
import { goToBlock } from "./navigation.js";
import { announce } from "./notices.js";
import { badge, message } from "./words.js";

/** @param {Finding} finding @param {string} block */
function openWaiver({ rule, claim, message: text }, block) {
  const why = h("input", { type: "text", required: true, autofocus: true });
  const waive = async () => {
    await edit({ op: "waive", block, rule, claim, reason: why.value });
    dialog.close();
    goToBlock(block);
    announce("The finding is waived.");
  };
  const dialog = openDialog(
    "waive",
    "Waive this finding",
    h("p", {}, ...message(text)),
    h(
      "p",
      { class: "aside" },
      `The waiver is kept with ${blockOf(block)?.cite}. Reports still list the finding, with your reason.`,
    ),
    form(
      () => dialog.attempt(waive),
      h("label", {}, "Why do the parties accept it?", why),
      actions(submitButton("Waive")),
    ),
  );
}

/** @param {number} index */
export async function openFinding(index) {
  const { result } = checker;
  const finding = result?.findings[index];
  if (!result || !finding) return;
  const detail = h("div", { class: "detail" }, h("p", { class: "message" }, ...message(finding.message)));
  /** @param {() => void} next */
  const leave = (next) => () => {
    dialog.close();
    next();
  };
  const [first] = finding.blocks;
  const links = finding.blocks.map((id) =>
    button(
      `Go to ${blockOf(id)?.cite ?? id}`,
      leave(() => goToBlock(id)),
      { "data-go": id },
    ),
  );
  const waive =
    first !== undefined &&
    finding.canWaive &&
    !finding.waiver &&
    button(
      "Waive…",
      leave(() => openWaiver(finding, first)),
      { "data-tool": "waive" },
    );
  const heading = h("h3", {}, h("span", { class: "badge" }, badge(finding, index)), ` · ${finding.headline}`);
  const dialog = openDialog(
    "finding-detail",
    `Finding ${index + 1} of ${result.findings.length}`,
    h("div", { class: `finding ${finding.severity}` }, heading, actions(...links, waive), detail),
  );

  detail.addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    const number = /clause-(\d+)$/.exec(link?.getAttribute("href") ?? "")?.[1];
    if (!number) return;
    event.preventDefault();
    leave(() => goToBlock(draft.view?.blocks[Number(number) - 1]?.id))();
  });
  await dialog.attempt(async () => {
    // The only markup that the page takes. The server has escaped the contract's text in it.
    detail.innerHTML = (await get("finding", { revision: result.revision, index })).html;
    for (const scroller of detail.querySelectorAll("pre, .drawing")) scroller.setAttribute("tabindex", "0");
  });
}
