// One block on the page: its prose, its tools, its marks in the margin, and its open editor.

import { button, fill, h, redraw, useArrows } from "./dom.js";
import { draft, edit } from "./draft.js";
import { logicEditor, wordingEditor } from "./editors.js";
import { openFinding } from "./finding.js";
import { openLibrary } from "./library.js";
import { goToBlock } from "./navigation.js";
import { announce, attempt } from "./notices.js";
import { createProse } from "./prose.js";
import { suggestionsOf } from "./suggestions.js";
import { badge, capitalised } from "./words.js";

/** @typedef {import("./checker.js").Mark} Mark */

const MOST_MARKS = 3;
const ids = () => draft.view?.blocks.map(({ id }) => id) ?? [];

/**
 * What a block follows after one step, which takes it past a whole section. Undefined at either end.
 * @param {string} id @param {-1 | 1} step
 */
function placeAfter(id, step) {
  const blocks = draft.view?.blocks ?? [];
  const at = ids().indexOf(id);
  const end = (/** @type {number} */ index) => index + (blocks[index]?.under ?? 0);
  const next = end(at) + 1;
  const neighbour = blocks[step < 0 ? at - 1 : next];
  if (!neighbour) return undefined;
  const isSection = end(at) > at;
  if (step > 0)
    return blocks[isSection && neighbour.depth >= (blocks[at]?.depth ?? 0) ? end(next) : next]?.id;
  const passed = isSection ? blocks.findIndex((_, index) => end(index) === at - 1) : -1;
  return blocks[(passed < 0 ? at - 1 : passed) - 1]?.id ?? null;
}

/** @param {string} id @param {-1 | 1} step */
async function move(id, step) {
  if (placeAfter(id, step) === undefined) return;
  await edit(() => {
    const after = placeAfter(id, step);
    return { op: "move", block: id, after: after === undefined ? id : after };
  });
  document.activeElement?.scrollIntoView({ block: "nearest" });
  announce(step < 0 ? "Moved up." : "Moved down.");
}

/** @param {string} id */
async function remove(id) {
  const place = ids().indexOf(id);
  await edit({ op: "remove", block: id });
  goToBlock(ids()[place] ?? ids().at(-1));
  announce("Clause removed. Undo brings it back.");
}

/** @param {Block} block */
const isTextOnly = (block) => !block.hasLogic && block.paragraphs.length > 0;

/** @param {Block} block @param {Mark[]} marks */
function margin(block, marks) {
  const link = (/** @type {Mark} */ { index, finding }) =>
    button(badge(finding, index), () => openFinding(index), {
      class: `link badge ${finding.severity}`,
      title: finding.headline,
    });
  return [
    ...marks.slice(0, MOST_MARKS).map(link),
    marks.length > MOST_MARKS && h("span", {}, `and ${marks.length - MOST_MARKS} more`),
    isTextOnly(block) && h("span", {}, "Text only"),
  ];
}

/** @param {Block} block */
function waiversOf({ id, waivers }) {
  const unwaive = async (/** @type {number} */ waiver) => {
    await edit({ op: "unwaive", block: id, waiver });
    goToBlock(id);
    announce("The waiver is removed.");
  };
  return waivers.map(({ rule, reason }, index) =>
    h(
      "p",
      { class: "waiver aside" },
      "Waives ",
      h("code", {}, rule),
      `: ${reason} `,
      button("Remove the waiver", () => attempt(() => unwaive(index)), {
        class: "link",
        "data-tool": "unwaive",
      }),
    ),
  );
}

/** @param {Block} first */
export function createClause(first) {
  const { id } = first;
  let block = first;
  const prose = createProse(id);
  const [marksBox, drawer, suggested, waived] = [
    h("div", { class: "marks" }),
    h("div", { class: "drawer" }),
    h("div"),
    h("div"),
  ];
  /** @type {{editor: import("./editors.js").Editor, opener: HTMLElement} | null} */
  let open = null;

  function closeEditor() {
    open?.opener.setAttribute("aria-expanded", "false");
    open?.opener.focus();
    open = null;
    fill(drawer);
  }

  /** @param {string} label @param {string} name @param {typeof logicEditor} create */
  function editorButton(label, name, create) {
    const toggle = () => {
      const wasOpen = open?.opener === opener;
      closeEditor();
      if (wasOpen) return;
      open = { editor: create(id), opener };
      opener.ariaExpanded = "true";
      fill(drawer, open.editor.element, button("Done", closeEditor));
      open.editor.update(block);
      drawer.querySelector("textarea")?.focus();
    };
    const opener = button(label, toggle, { "data-tool": name, "aria-expanded": "false", tabindex: -1 });
    return opener;
  }

  const tools = h(
    "div",
    { class: "tools", role: "toolbar" },
    editorButton("Wording", "wording", wordingEditor),
    editorButton("Logic", "logic", logicEditor),
    button("Add after", () => openLibrary(id), { "data-tool": "add", tabindex: -1 }),
    button("↑", () => attempt(() => move(id, -1)), {
      "data-tool": "up",
      "aria-label": "Move up",
      title: "Move up",
      tabindex: -1,
    }),
    button("↓", () => attempt(() => move(id, 1)), {
      "data-tool": "down",
      "aria-label": "Move down",
      title: "Move down",
      tabindex: -1,
    }),
    button("Remove", () => attempt(() => remove(id)), { "data-tool": "remove", tabindex: -1 }),
  );
  tools.firstElementChild?.setAttribute("tabindex", "0");
  useArrows(tools, "horizontal");
  drawer.addEventListener("keydown", (event) => {
    if (event.key === "Escape") closeEditor();
  });
  const body = h("div", { class: "body" }, prose.element, tools, drawer, suggested, waived);
  const element = h("div", { class: "block", "data-block": id, role: "group", tabindex: -1 }, body, marksBox);

  return {
    element,
    /** @param {Block} newest @param {Mark[]} marks */
    update(newest, marks) {
      block = newest;
      const worst = ["error", "warning"].find((severity) =>
        marks.some(({ finding }) => finding.severity === severity),
      );
      element.className = ["block", worst && `flagged ${worst}`, isTextOnly(block) && "text-only"]
        .filter(Boolean)
        .join(" ");
      element.ariaLabel = capitalised(block.cite);
      tools.ariaLabel = `Tools for ${block.cite}`;
      prose.update(block);
      open?.editor.update(block);
      redraw(marksBox, [isTextOnly(block), marks], () => margin(block, marks));
      redraw(suggested, block.suggestions, () => suggestionsOf(block));
      redraw(waived, block.waivers, () => waiversOf(block));
    },
  };
}
