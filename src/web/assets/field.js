// A value inside a sentence. It reads as prose, and becomes its control when it has the focus.

import { createControl, helpOf } from "./controls.js";
import { h, hasFocus, newId, setText } from "./dom.js";
import { discard, draft, type, typedIn } from "./draft.js";
import { capitalised } from "./words.js";

/** What is wrong with the line that a field sets. @param {Block} block @param {Field} field */
function problemOf(block, field) {
  const sets = (/** @type {string} */ line) => line.split("=")[0]?.trim() === field.left;
  const isOurs = (/** @type {Problem} */ { list, index, severity }) =>
    severity === "error" && list === "assignments" && sets(block.assignments[index] ?? "");
  return block.problems.find(isOurs)?.message;
}

/** @param {Field} field */
const valuesOf = ({ values, choices }) =>
  values.map((value) => choices.find((choice) => choice.value === value)?.label ?? value).join(", ");

/** Moves the help to the left where it would leave the page. @param {HTMLElement} tip */
function keepInSight(tip) {
  tip.style.translate = "";
  const edge = tip.closest("main")?.getBoundingClientRect().right ?? innerWidth;
  tip.style.translate = `${Math.min(0, edge - 24 - tip.getBoundingClientRect().right)}px`;
}

/** @param {string} id The block's ID. @param {Field} first */
export function createField(id, first) {
  const key = JSON.stringify([id, "field", first.left]);
  const [shown, help, failure] = [
    h("span", { class: "shown", "aria-hidden": "true" }),
    h("span"),
    h("span", { class: "failure error" }),
  ];
  const tip = h(
    "span",
    { class: "tip", id: newId(), lang: "en" },
    h("strong", {}, capitalised(first.label)),
    " ",
    help,
    " ",
    failure,
  );
  const control = createControl(first, tip.id);
  const element = h("span", { class: "field" }, shown, control.element, tip);
  let replacements = draft.replacements;

  shown.addEventListener("mousedown", (event) => {
    event.preventDefault();
    control.main.focus();
    if (control.main instanceof HTMLInputElement) control.main.select();
    if (control.main instanceof HTMLSelectElement) control.main.showPicker?.();
  });
  element.addEventListener("focusin", () => keepInSight(tip));
  element.addEventListener("input", () =>
    type(key, { op: "set-field", block: id, left: first.left, values: control.read() }),
  );
  element.addEventListener("keydown", (event) => {
    if (event.key === "Escape") discard(key);
  });

  return {
    element,
    /** @param {Block} block @param {Field} field @param {Run} [run] */
    update(block, field, run) {
      const typed = typedIn(key);
      if (!typed && (!hasFocus(element) || replacements !== draft.replacements)) control.write(field);
      replacements = draft.replacements;
      const error = typed?.error ? `${typed.error} Escape restores the last value.` : problemOf(block, field);
      const text = typed || error ? control.read().join(", ") : (run?.text ?? valuesOf(field));
      setText(shown, text || `[${field.label}]`);
      setText(help, helpOf(field));
      setText(failure, error ?? "");
      element.classList.toggle("blank", !text || Boolean(run?.isBlank));
      element.classList.toggle("invalid", Boolean(error));
      control.main.ariaInvalid = error ? "true" : null;
    },
  };
}
