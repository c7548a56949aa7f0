// The library clauses that may fit an imported clause. None counts until it is accepted.

import { actions, form, openDialog, submitButton } from "./dialog.js";
import { button, h } from "./dom.js";
import { blockOf, draft, edit } from "./draft.js";
import { elementOf, goToBlock } from "./navigation.js";
import { announce, attempt, notify } from "./notices.js";
import { createParameters } from "./parameters.js";
import { plain } from "./words.js";

/** Shows the values beside the wording, since the logic will be checked in its place. @param {string} id @param {Suggestion} suggestion @param {number} index */
function review(id, { title, summary, parameters: fields }, index) {
  const parameters = createParameters(fields);
  const accept = async () => {
    const before = new Set(draft.view?.blocks.map((block) => block.id));
    const { blocks } = await edit({
      op: "accept",
      block: id,
      suggestion: index,
      values: parameters.changed(),
    });
    dialog.close();
    goToBlock(id);
    announce(`Accepted: ${title}.`);
    const needed = blocks.filter((block) => !before.has(block.id)).map(({ cite }) => cite);
    if (!needed.length) return;
    notify(
      "warning",
      `It needs other logic, which was added without wording: ${needed.join(", ")}. Check the values there.`,
    );
  };
  const submit = submitButton("Accept");
  const dialog = openDialog(
    "review",
    `Analyse as “${title}”`,
    h(
      "blockquote",
      { tabindex: 0 },
      blockOf(id)
        ?.paragraphs.map(({ runs }) => plain(runs))
        .join("\n"),
    ),
    h("p", {}, summary),
    h(
      "p",
      { class: "aside" },
      "Your wording stays as it is. These values are what will be checked, so compare each with it.",
    ),
    form(() => dialog.attempt(accept), parameters.element, actions(submit)),
  );
  submit.focus();
}

/** @param {string} id @param {number} index */
async function dismiss(id, index) {
  await edit({ op: "dismiss", block: id, suggestion: index });
  if (document.activeElement === document.body) elementOf(id)?.focus();
}

/** @param {Block} block */
export function suggestionsOf({ id, suggestions }) {
  return suggestions.map((suggestion, index) => {
    const { title, clause, parameters } = suggestion;
    const values = parameters
      .filter((field) => field.values.length && !field.isDefault)
      .map((field) => `${field.label}: ${field.values.join(", ")}`);
    return h(
      "div",
      { class: "suggestion", "data-clause": clause },
      h(
        "p",
        {},
        "Suggested: ",
        h("strong", {}, title),
        " ",
        h("span", { class: "aside" }, values.join(" · ")),
      ),
      button("Accept…", () => review(id, suggestion, index), { "aria-label": `Accept ${title}` }),
      button("Dismiss", () => attempt(() => dismiss(id, index)), {
        class: "quiet",
        "aria-label": `Dismiss ${title}`,
      }),
    );
  });
}
