// The contract. Only the clauses that changed are touched.

import { subscribeToContent } from "./checker.js";
import { createClause } from "./clause.js";
import { arrange, button, h } from "./dom.js";
import { allTyping, draft } from "./draft.js";
import { addText, openLibrary } from "./library.js";
import { attempt } from "./notices.js";
import { createStart } from "./start.js";

/** @type {WeakMap<Block, string>} */
const fingerprints = new WeakMap();

/** Worked out once for each answer of the server. @param {Block} block */
function fingerprint(block) {
  if (!fingerprints.has(block)) fingerprints.set(block, JSON.stringify(block));
  return fingerprints.get(block);
}

/** @param {HTMLElement} parent */
export function showContract(parent) {
  /** @type {Map<string, {clause: ReturnType<typeof createClause>, content?: string, state?: string}>} */
  let shown = new Map();
  const [list, start] = [h("div", {}, h("p", { class: "aside" }, "Opening the contract…")), h("div")];
  const end = h(
    "div",
    { class: "actions end" },
    button("Add a clause from the library", () => openLibrary(null)),
    button("Write a clause", () => attempt(() => addText(null))),
  );
  parent.append(h("div", { class: "sheet" }, list, start, end));

  subscribeToContent((view, marks) => {
    // Once what was typed has arrived, its control must follow the draft again, even if that is unchanged.
    const typing = allTyping();
    const entries = view.blocks.map((block) => {
      const entry = shown.get(block.id) ?? { clause: createClause(block) };
      const own = marks.get(block.id) ?? [];
      const typed = typing.filter(({ edit }) => "block" in edit && edit.block === block.id);
      const [content, state] = [fingerprint(block), JSON.stringify([own, typed, draft.replacements])];
      if (content !== entry.content || state !== entry.state) entry.clause.update(block, own);
      return /** @type {const} */ ([block.id, { clause: entry.clause, content, state }]);
    });
    shown = new Map(entries);
    arrange(
      list,
      entries.map(([, { clause }]) => clause.element),
    );
    start.hidden =
      view.blocks.length > 1 ||
      view.analysed > 0 ||
      view.blocks.some(({ paragraphs }) => paragraphs.length > 0);
    if (!start.hidden && !start.firstChild) start.append(createStart());
  });
}
