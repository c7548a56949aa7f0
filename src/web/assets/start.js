// The ways to start an empty contract.

import { get } from "./api.js";
import { offer } from "./dialog.js";
import { fill, h } from "./dom.js";
import { draft, edit } from "./draft.js";
import { chooseImport } from "./files.js";
import { goToBlock } from "./navigation.js";
import { attempt } from "./notices.js";

/** @param {Template} template */
const templateOffer = ({ name, title, summary }) =>
  offer(title, summary, () =>
    attempt(async () => goToBlock((await edit({ op: "use-template", name })).blocks[0]?.id)),
  );

/** The templates are fetched only now, so that they never delay a contract that has clauses. */
export function createStart() {
  const templates = h("div");
  attempt(async () => {
    /** @type {Library} */
    const library = await get("library", { q: "", lang: draft.lang });
    fill(templates, ...library.templates.map(templateOffer));
  });
  return h(
    "section",
    { class: "start" },
    h("h2", {}, "Start from a template"),
    templates,
    h("h2", {}, "Or from your own agreement"),
    offer(
      "Import a document",
      "Choose a Word, PDF, HTML, text or Markdown file, or drop it on this page. It stays on this computer.",
      chooseImport,
    ),
  );
}
