// A block's heading and sentences. They are patched in place, so that typing is never disturbed.

import { fill, h, hasFocus, setText } from "./dom.js";
import { blockOf, draft } from "./draft.js";
import { createField } from "./field.js";
import { goToBlock } from "./navigation.js";
import { capitalised } from "./words.js";

/** @typedef {{kind: string, marker: string | null, runs: Run[]}} Line */

/** An import writes a row of a table as one line, with this between its cells. */
const BORDER = /((?<=^| )\|(?= |$))/;
/** @param {Run} run */
const isWords = (run) => run.isBlank === undefined;
/** @param {Run} run */
const isBorder = (run) => isWords(run) && run.text === "|";

/** @param {{marker: string | null, runs: Run[]}} paragraph @returns {Line} */
function lineOf({ marker, runs }) {
  const cut = runs.flatMap((run) =>
    isWords(run) ? run.text.split(BORDER).map((text) => ({ ...run, text })) : run,
  );
  if (cut.some(isBorder)) return { kind: "row", marker, runs: cut };
  return { kind: marker ? "item" : "sentence", marker, runs };
}

/** Rows that follow one another become one table. @param {HTMLElement[]} lines */
function withTables(lines) {
  /** @type {HTMLElement[]} */
  const elements = [];
  for (const line of lines) {
    const last = elements.at(-1);
    if (!(line instanceof HTMLTableRowElement)) elements.push(line);
    else if (last instanceof HTMLTableElement) last.tBodies[0]?.append(line);
    else elements.push(h("table", {}, h("tbody", {}, line)));
  }
  return elements;
}

/** @param {Block} block @returns {Line[]} */
function linesOf({ heading, title, paragraphs, number }) {
  const lines = paragraphs.map(lineOf);
  if (heading)
    lines.unshift({ kind: `level-${Math.min(heading.level, 2)}`, marker: null, runs: heading.runs });
  const [numbered] = lines;
  if (number && numbered?.marker === null && numbered.kind !== "row")
    Object.assign(numbered, { kind: `${numbered.kind} numbered`, marker: number });
  else if (number) lines.unshift({ kind: "sentence numbered", marker: number, runs: [] });
  if (title) lines.unshift({ kind: "title", marker: null, runs: title });
  return lines;
}

/** The fields that no sentence shows. @param {Block} block @param {Line[]} lines */
function otherFields(block, lines) {
  const shown = new Set(lines.flatMap(({ runs }) => runs.map((run) => run.field)));
  return block.fields.filter((_, index) => !shown.has(index));
}

/** What decides which elements a block needs. @param {Block} block @param {Line[]} lines */
const shapeOf = (block, lines) =>
  JSON.stringify([
    lines.map(({ kind, runs }) => [kind, runs.map((run) => [run.field, run.setIn, isBorder(run)])]),
    block.fields.map(({ left, control }) => [left, control]),
  ]);

/** @param {string} id The block's ID. */
export function createProse(id) {
  const element = h("div", { class: "prose" });
  let shape = "";
  /** @type {((block: Block, lines: Line[]) => void)[]} */
  let patches = [];

  /** @param {Field} field @param {(lines: Line[]) => Run | undefined} [runOf] */
  function drawField(field, runOf) {
    const widget = createField(id, field);
    patches.push((block, lines) =>
      widget.update(block, block.fields.find(({ left }) => left === field.left) ?? field, runOf?.(lines)),
    );
    return widget.element;
  }

  /** @param {Block} block @param {Run} run @param {(lines: Line[]) => Run | undefined} runOf */
  function drawRun(block, { field: index, setIn }, runOf) {
    const field = block.fields[index ?? -1];
    if (field) return drawField(field, runOf);
    const span = h("span", { class: setIn && "borrowed" });
    if (setIn) {
      span.addEventListener("click", () => goToBlock(setIn));
      span.addEventListener("mouseenter", () => span.setAttribute("title", `Set in ${blockOf(setIn)?.cite}`));
    }
    patches.push((_, lines) => {
      const run = runOf(lines);
      if (!run) return;
      setText(span, run.text);
      span.classList.toggle("blank", Boolean(run.isBlank));
    });
    return span;
  }

  /** @param {Block} block @param {Line} line @param {number} row */
  function drawLine(block, { kind, marker, runs }, row) {
    const label = h("span", { class: "marker" });
    patches.push((_, lines) => setText(label, lines[row]?.marker ?? marker ?? ""));
    const parts = runs.map((run, column) => drawRun(block, run, (lines) => lines[row]?.runs[column]));
    if (kind === "row") {
      const cells = [h("td", {}, label, marker && " ")];
      for (const [column, run] of runs.entries()) {
        if (isBorder(run)) cells.push(h("td"));
        else cells.at(-1)?.append(parts[column] ?? "");
      }
      return h("tr", {}, ...cells);
    }
    return h(/^(level|title)/.test(kind) ? "h2" : "p", { class: kind }, label, marker && " ", ...parts);
  }

  /** @param {Block} block @param {Line[]} lines */
  function draw(block, lines) {
    patches = [];
    const others = otherFields(block, lines).map((field) =>
      h("li", {}, `${capitalised(field.label)}: `, drawField(field)),
    );
    const empty = block.hasLogic
      ? `${capitalised(block.cite)} has logic, but no wording.`
      : "This clause has no wording yet.";
    fill(
      element,
      ...withTables(lines.map((line, row) => drawLine(block, line, row))),
      !lines.length && h("p", { class: "aside", lang: "en" }, empty),
      others.length > 0 && h("ul", { class: "other-fields", lang: "en" }, ...others),
    );
  }

  /** @param {Block} block */
  function update(block) {
    const lines = linesOf(block);
    const wanted = shapeOf(block, lines);
    // A half-typed value can change the shape. Drawing waits until the focus has left.
    if (wanted !== shape && !hasFocus(element)) {
      shape = wanted;
      draw(block, lines);
    }
    element.lang = draft.lang;
    for (const patch of patches) patch(block, wanted === shape ? lines : []);
  }

  element.addEventListener("focusout", () =>
    setTimeout(() => {
      const block = blockOf(id);
      if (block) update(block);
    }),
  );
  return { element, update };
}
