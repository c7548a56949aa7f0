// The dialog that searches the library and adds a clause.

import { get } from "./api.js";
import { actions, form, openDialog, submitButton } from "./dialog.js";
import { button, fill, h } from "./dom.js";
import { blockOf, draft, edit } from "./draft.js";
import { createListbox } from "./listbox.js";
import { elementOf, goToBlock } from "./navigation.js";
import { announce } from "./notices.js";
import { createParameters } from "./parameters.js";

/** Adds an empty clause, and opens its wording. @param {string | null} after @param {() => void} [onAdded] */
export async function addText(after, onAdded) {
  const { focus } = await edit({ op: "add-text", after });
  onAdded?.();
  goToBlock(focus);
  elementOf(focus)?.querySelector("[data-tool=wording]")?.dispatchEvent(new Event("click"));
}

/** The clause's text with the values of the form. @param {LibraryClause} clause @param {Record<string, string>} values */
function sample({ text, parameters }, values) {
  return text.split(/\$(\p{L}[\p{L}\p{N}_]*(?:\.\p{L}+)*)/u).map((part, index) => {
    if (index % 2 === 0) return part;
    const field = parameters.find(({ left, name }) => [left, name, `${left}.Name`].includes(part));
    const value = values[field?.name ?? ""];
    const isFormula = field?.control !== "text" && value?.includes("_");
    if (value && !isFormula) return h("span", { class: "sample" }, value);
    return h(
      "span",
      { class: "blank" },
      `[${field?.label ?? part.replace(/^.*_|\.Name$/g, "").replace(".", " ")}]`,
    );
  });
}

/** @param {string[]} needs @param {(name: string) => void} lookUp */
function missing(needs, lookUp) {
  const link = (/** @type {string} */ name) => button(name, () => lookUp(name), { class: "link" });
  const either = (/** @type {string} */ need) =>
    need
      .split("|")
      .flatMap((name) => [" or ", link(name)])
      .slice(1);
  return h(
    "p",
    { class: "banner warning" },
    h("span", {}, "First add ", ...needs.flatMap((need) => [" and ", ...either(need)]).slice(1), "."),
  );
}

/** @param {LibraryClause} clause @param {(values: Record<string, string>) => void} add @param {(name: string) => void} lookUp */
function preview(clause, add, lookUp) {
  const parameters = createParameters(clause.parameters);
  const quote = h("blockquote", { lang: draft.lang });
  const showText = () => fill(quote, ...sample(clause, parameters.values()));
  parameters.element.addEventListener("input", showText);
  showText();
  return form(
    () => add(parameters.changed()),
    h("h3", {}, clause.title),
    h("p", { class: "aside" }, clause.summary),
    quote,
    clause.needs.length > 0 && missing(clause.needs, lookUp),
    parameters.element,
    actions(submitButton("Add this clause")),
  );
}

/** @param {string | null} after The block that the new one follows. Null is the end. */
export function openLibrary(after) {
  const search = h("input", {
    type: "text",
    role: "combobox",
    "aria-label": "Search the library",
    placeholder: "Search: escrow, cap, long-stop …",
    autofocus: true,
    "aria-expanded": "false",
  });
  const pane = h("div", { class: "preview" });
  const results = createListbox(search, {
    label: "Clauses",
    draw: (/** @type {LibraryClause} */ { title, category }) => [
      h("span", {}, title),
      " ",
      h("span", { class: "aside" }, category),
    ],
    onClick: () => {},
    onMove: (clause) =>
      fill(
        pane,
        clause
          ? preview(clause, (values) => add(clause, values), lookUp)
          : h("p", {}, "No clause matches. Try other words, or write your own."),
      ),
  });
  const own = button("Write your own clause", () => dialog.attempt(() => addText(after, dialog.close)));
  const dialog = openDialog(
    "library",
    after === null ? "Add a clause" : `Add a clause after ${blockOf(after)?.cite}`,
    h("div", { class: "columns" }, h("div", { class: "results" }, search, results.element, own), pane),
    h(
      "p",
      { class: "aside" },
      "No lawyer has reviewed the built-in clauses. Have the contract reviewed before it is signed.",
    ),
  );

  /** @param {LibraryClause} clause @param {Record<string, string>} values */
  const add = (clause, values) =>
    dialog.attempt(async () => {
      const { focus } = await edit({ op: "add-clause", clause: clause.name, after, values });
      dialog.close();
      goToBlock(focus);
      announce(`Added: ${clause.title}.`);
    });

  async function find() {
    const q = search.value;
    /** @type {Library} */
    const { clauses } = await get("library", { q, lang: draft.lang });
    if (q !== search.value) return;
    results.show(clauses);
    search.ariaExpanded = String(clauses.length > 0);
  }

  /** @param {string} name */
  function lookUp(name) {
    search.value = name;
    search.focus();
    search.dispatchEvent(new Event("input"));
  }

  let searching = find().catch(dialog.fail);
  search.addEventListener("input", () => {
    searching = find().catch(dialog.fail);
  });
  search.addEventListener("keydown", async (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    await searching;
    const first = pane.querySelector("input, select, .primary");
    if (first instanceof HTMLElement) first.focus();
    if (first instanceof HTMLInputElement) first.select();
  });
}
