// The control for each kind of parameter. It is the same in a sentence and in a form.

import { fill, h, redraw, select } from "./dom.js";
import { draft } from "./draft.js";

/**
 * @typedef {object} Control Its element fires `input` when the value changes.
 * @property {HTMLElement} element
 * @property {HTMLElement} main The part that carries the label.
 * @property {() => string[]} read
 * @property {(field: Field) => void} write
 */

const CURRENCIES = ["EUR", "USD", "GBP", "CHF"];
const UNITS = ["days", "business days", "weeks", "months", "years"];
const TRUTHS = [
  { value: "true", label: "yes" },
  { value: "false", label: "no" },
];
const NUMBER = /^-?\d[\d.,]*$/;

/** @param {string[]} values */
const asChoices = (values) => values.map((value) => ({ value, label: value }));
/** @param {string} value */
const listed = (value) => (value.trim() ? [value.trim()] : []);

/** Adds the value as an option if it is none, so that no value of the file is hidden. @param {HTMLSelectElement} menu @param {string} value */
function choose(menu, value) {
  if (![...menu.options].some((option) => option.value === value))
    menu.append(h("option", { value }, value || "—"));
  menu.value = value;
}

/**
 * A box that takes anything that the language does, with an optional aid beside it.
 * @param {HTMLElement} [aid]
 */
function textBox(aid) {
  const main = h("input", { type: "text", autocomplete: "off", spellcheck: "false" });
  // For browsers without `field-sizing`.
  const fit = () => main.setAttribute("size", String(Math.max(main.value.length, 3)));
  main.addEventListener("input", fit);
  /** @param {string} text */
  const show = (text) => {
    if (main.value !== text) main.value = text;
    fit();
  };
  return {
    element: h("span", { class: "control" }, main, aid),
    main,
    show,
    read: () => listed(main.value),
    write: (/** @type {Field} */ field) => show(field.values[0] ?? ""),
  };
}

/**
 * A number with its currency or unit. A formula, or a value typed whole, is taken as it is.
 * @param {HTMLSelectElement} menu
 * @param {RegExp} pattern With the groups `number` and `unit`.
 * @param {(number: string, unit: string) => string} join
 * @returns {Control}
 */
function measure(menu, pattern, join) {
  const box = textBox(menu);
  const showMenu = () => menu.toggleAttribute("hidden", !NUMBER.test(box.main.value.trim() || "0"));
  box.main.addEventListener("input", showMenu);
  return {
    ...box,
    read: () => box.read().map((text) => (NUMBER.test(text) ? join(text, menu.value).trim() : text)),
    write({ values: [value = ""] }) {
      const parts = pattern.exec(value)?.groups;
      box.show(parts?.number ?? value);
      const unit = parts?.unit ?? "";
      if (parts) choose(menu, UNITS.includes(`${unit}s`) ? `${unit}s` : unit);
      showMenu();
    },
  };
}

/** The currency of the contract's first amount. */
function usualCurrency() {
  for (const { fields } of draft.view?.blocks ?? []) {
    for (const { control, values } of fields) {
      const currency = control === "money" && /\b[A-Z]{3}(?= ?\d)/.exec(values[0] ?? "")?.[0];
      if (currency) return currency;
    }
  }
  return "EUR";
}

/** @param {Field} field */
function money({ label }) {
  const menu = select(asChoices(CURRENCIES), { "aria-label": `Currency of ${label}` });
  // For a number that is typed over a formula.
  choose(menu, usualCurrency());
  return measure(
    menu,
    /^(?:(?<unit>[A-Z]{3}) ?)?(?<number>-?\d[\d.,]*)$/,
    (number, unit) => `${unit} ${number}`,
  );
}

/** @param {Field} field */
function period({ label }) {
  const menu = select(asChoices(UNITS), { "aria-label": `Unit of ${label}` });
  const pattern = /^\+?(?<number>\d+)(?: (?<unit>\p{L}[\p{L} ]*))?$/u;
  const control = measure(
    menu,
    pattern,
    (number, unit) => `${number} ${number === "1" ? unit.replace(/s$/, "") : unit}`,
  );
  // A bare number counts days.
  const withUnit = (/** @type {string} */ value) => value.replace(/^\+?\d+$/, "$& days");
  return {
    ...control,
    write: (/** @type {Field} */ field) => control.write({ ...field, values: field.values.map(withUnit) }),
  };
}

/** @param {Field} field @returns {Control} */
function date({ label }) {
  const picker = h("input", { type: "date", tabindex: -1, "aria-hidden": "true" });
  const opener = h("button", { type: "button", "aria-label": `Calendar for ${label}` }, "Calendar");
  const box = textBox(h("span", { class: "calendar" }, opener, picker));
  // Safari gives a button no focus, so the field would close under the pointer.
  opener.addEventListener("mousedown", (event) => event.preventDefault());
  opener.addEventListener("click", () => {
    picker.value = /^\d{4}-\d\d-\d\d$/.test(box.main.value) ? box.main.value : "";
    picker.showPicker();
  });
  picker.addEventListener("input", () => box.show(picker.value || box.main.value));
  return box;
}

/** @returns {Control} */
function oneOf() {
  const main = h("select");
  return {
    element: h("span", { class: "control" }, main),
    main,
    read: () => listed(main.value),
    write(field) {
      const choices = field.control === "truth" ? TRUTHS : field.choices;
      const all = field.isRequired ? choices : [{ value: "", label: "—" }, ...choices];
      redraw(main, all, () => [...select(all).options]);
      choose(main, field.values[0] ?? "");
    },
  };
}

/** @returns {Control} */
function severalOf() {
  const main = h("span", { class: "control several", role: "group", tabindex: -1 });
  const boxes = () => [...main.querySelectorAll("input")];
  return {
    element: main,
    main,
    read: () => boxes().flatMap((box) => (box.checked ? [box.value] : [])),
    write({ choices, values }) {
      const others = values.filter((value) => !choices.some((choice) => choice.value === value));
      const all = [...choices, ...asChoices(others)];
      redraw(main, all, () =>
        all.map(({ value, label }) => h("label", {}, h("input", { type: "checkbox", value }), label)),
      );
      for (const box of boxes()) box.checked = values.includes(box.value);
      if (!all.length) fill(main, "The contract has no claims yet.");
    },
  };
}

/** @type {Record<string, (field: Field) => Control>} */
const CONTROLS = {
  money,
  period,
  date,
  truth: oneOf,
  choice: oneOf,
  party: oneOf,
  object: oneOf,
  claim: oneOf,
  claims: severalOf,
};

/** @type {Record<string, string>} */
const HINTS = {
  date: "A date such as 2027-03-31, a day number, or a formula.",
  percent: "A percentage such as 10%, or a formula.",
};

/** @param {Field} field */
export const helpOf = (field) => [field.help, HINTS[field.control]].filter(Boolean).join(" ");

/** @param {Field} field @param {string} helpId @returns {Control} */
export function createControl(field, helpId) {
  const control = CONTROLS[field.control]?.(field) ?? textBox();
  control.main.setAttribute("aria-label", field.label);
  control.main.setAttribute("aria-describedby", helpId);
  control.main.dataset.name = field.name;
  control.write(field);
  return control;
}
