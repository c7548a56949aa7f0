// The editors that open under a clause: one for its wording, and one for its logic.

import { get } from "./api.js";
import { arrange, button, h, hasFocus, setText } from "./dom.js";
import { draft, type, typedIn } from "./draft.js";
import { createSourceBox } from "./source-box.js";

/** @typedef {{element: HTMLElement, update: (block: Block) => void}} Editor */

/** The names that a block can use, fetched again when its declarations or the other blocks change. @param {string} id */
function vocabularyOf(id) {
  let fetchedFor = "";
  /** @type {Promise<Vocabulary>} */
  let answer;
  return () => {
    const declared = JSON.stringify(draft.view?.blocks.map(({ objects }) => objects));
    if (declared === fetchedFor) return answer;
    fetchedFor = declared;
    answer = get("completions", { block: id }).catch(() => {
      fetchedFor = "";
      return { names: [], types: [] };
    });
    return answer;
  };
}

/**
 * @param {string} key
 * @param {() => Edit} read
 * @param {(block: Block, mayWrite: boolean) => void} write
 * @param {HTMLElement[]} content
 * @returns {Editor}
 */
function createEditor(key, read, write, content) {
  const failure = h("p", { class: "failure error", role: "alert" });
  const element = h("div", {}, ...content, failure);
  let replacements = -1;
  let [known, isOwnChange] = ["", false];
  element.addEventListener("input", () => {
    isOwnChange = true;
    type(key, read());
  });
  return {
    element,
    update(block) {
      // What is being typed stays as it is typed, unless something else has changed the clause.
      const content = JSON.stringify([block.text, block.objects, block.assignments, block.checks]);
      const isReplaced = replacements !== draft.replacements || (content !== known && !isOwnChange);
      if (!typedIn(key)) [known, isOwnChange] = [content, false];
      const mayWrite = replacements < 0 || (!typedIn(key) && (isReplaced || !hasFocus(element)));
      write(block, mayWrite);
      if (mayWrite) replacements = draft.replacements;
      setText(failure, typedIn(key)?.error ?? "");
    },
  };
}

/** @param {Block} block @param {Problem["list"]} list @param {string[]} sources */
const faultsIn = (block, list, sources) =>
  block.problems
    .filter((problem) => problem.list === list)
    .map((problem) => ({ ...problem, source: sources[problem.index] ?? "" }));

/** @param {string} id @returns {Editor} */
export function wordingEditor(id) {
  const box = createSourceBox("Wording", "wording", vocabularyOf(id));
  const hint = h(
    "p",
    { class: "aside" },
    "Type $ to insert a value. Only the logic is checked, so keep the two in step.",
  );
  return createEditor(
    JSON.stringify([id, "text"]),
    () => ({ op: "set-text", block: id, lang: draft.lang, text: box.area.value }),
    (block, mayWrite) => box.update(mayWrite ? block.text : null, faultsIn(block, "text", [block.text])),
    [box.element, hint],
  );
}

/** One string to a row. A string that the file wraps is shown on one row, and kept unless it is changed. @param {ReturnType<typeof createSourceBox>} box @param {"objects" | "assignments"} list */
function rowsOf(box, list) {
  /** @type {Map<string, string>} */
  const originals = new Map();
  return {
    read: () => box.area.value.split("\n").flatMap((row) => (row.trim() ? [originals.get(row) ?? row] : [])),
    /** @param {Block} block @param {boolean} mayWrite */
    write(block, mayWrite) {
      const rows = block[list].map((line) => {
        const row = line.replace(/[\r\n]/g, " ");
        if (row !== line) originals.set(row, line);
        return row;
      });
      box.update(mayWrite ? rows.join("\n") : null, faultsIn(block, list, rows));
    },
  };
}

/** @param {() => Promise<Vocabulary>} vocabulary */
function checkList(vocabulary) {
  const list = h("div");
  const createRow = () => {
    const holds = createSourceBox("Check that", "formulas", vocabulary);
    const otherwise = createSourceBox("Otherwise say", "wording", vocabulary);
    return { holds, otherwise, element: h("div", { class: "check" }, holds.element, otherwise.element) };
  };
  /** @type {ReturnType<typeof createRow>[]} */
  let rows = [];
  const show = () =>
    arrange(
      list,
      rows.map(({ element }) => element),
    );
  const stated = () => rows.filter(({ holds }) => holds.area.value.trim());
  const add = button("Add a check", () => {
    rows.push(createRow());
    show();
    rows.at(-1)?.holds.area.focus();
  });
  return {
    element: h("div", {}, list, add),
    read: () =>
      stated().map(({ holds, otherwise }) => ({ holds: holds.area.value, message: otherwise.area.value })),
    /** @param {Block} block @param {boolean} mayWrite */
    write(block, mayWrite) {
      if (mayWrite) rows = block.checks.map((_, index) => rows[index] ?? createRow());
      const faults = faultsIn(
        block,
        "checks",
        block.checks.map(({ holds }) => holds),
      );
      for (const [index, { holds, otherwise }] of (mayWrite ? rows : stated()).entries()) {
        const check = mayWrite ? block.checks[index] : undefined;
        holds.update(
          check?.holds ?? null,
          faults.filter((fault) => fault.index === index),
        );
        otherwise.update(check ? (check.message ?? "") : null, []);
      }
      show();
    },
  };
}

/** @param {string} id @returns {Editor} */
export function logicEditor(id) {
  const vocabulary = vocabularyOf(id);
  const declarations = createSourceBox("Declarations", "declarations", vocabulary);
  const lines = createSourceBox("Lines", "formulas", vocabulary);
  const [objects, assignments, checks] = [
    rowsOf(declarations, "objects"),
    rowsOf(lines, "assignments"),
    checkList(vocabulary),
  ];
  const hint = h(
    "p",
    { class: "aside" },
    "This is block ",
    h("code", {}, id),
    ". Ctrl+Space lists the names. To remove a check, empty it.",
  );
  return createEditor(
    JSON.stringify([id, "logic"]),
    () => ({
      op: "set-logic",
      block: id,
      objects: objects.read(),
      assignments: assignments.read(),
      checks: checks.read(),
    }),
    (block, mayWrite) => {
      for (const part of [objects, assignments, checks]) part.write(block, mayWrite);
    },
    [declarations.element, lines.element, checks.element, hint],
  );
}
