// A library clause's parameters as a form.

import { createControl, helpOf } from "./controls.js";
import { h, newId } from "./dom.js";
import { capitalised } from "./words.js";

/** @param {Field[]} fields */
export function createParameters(fields) {
  const rows = fields.map((field) => {
    const caution =
      field.isDefault &&
      field.values.length > 0 &&
      h("strong", { class: "failure warning" }, "▲ Not found in your text: this is a default. ");
    const help = h("span", { class: "aside", id: newId() }, caution, helpOf(field));
    const control = createControl(field, help.id);
    control.main.id = newId();
    const label = h("label", { for: control.main.id }, capitalised(field.label));
    const read = () => control.read().join(", ");
    return {
      field,
      read,
      initial: read(),
      element: h("div", { class: "parameter" }, label, control.element, help),
    };
  });
  /** @param {typeof rows} some */
  const valuesOf = (some) => Object.fromEntries(some.map(({ field, read }) => [field.name, read()]));
  return {
    element: h("div", {}, ...rows.map(({ element }) => element)),
    values: () => valuesOf(rows),
    /** The server knows the others, as defaults or as found values. */
    changed: () => valuesOf(rows.filter(({ read, initial }) => read() !== initial)),
  };
}
