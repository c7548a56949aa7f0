// What follows if certain things happen. The assumptions stay in the page, and never enter the draft.

import { get } from "./api.js";
import { button, h, redraw, select } from "./dom.js";
import { publish } from "./draft.js";
import { sheetTab } from "./sheet.js";
import { createSourceBox } from "./source-box.js";
import { message } from "./words.js";

/** @type {Record<string, {label: string, among: "warranties" | "claims" | "unknowns", suffix: string}>} */
const FORMS = {
  notice: { label: "Notice on day", among: "warranties", suffix: ".Notice" },
  performed: { label: "Performed on day", among: "claims", suffix: ".PerformedOn" },
  value: { label: "True value of", among: "unknowns", suffix: "" },
};

/** @type {string[]} */
let assumptions = [];
/** @type {Assumable} */
let known = { names: [], types: [], warranties: [], claims: [], unknowns: [] };
let knownAt = 0;

/** @param {View} view */
async function learnNames({ revision }) {
  if (knownAt === revision) return;
  knownAt = revision;
  // An outage has its own banner, and the last names are still of use.
  const names = await get("assumable", {}).catch(() => known);
  if (knownAt === revision) known = names;
  publish();
}

/** @param {string} text */
function assume(text) {
  const lines = text.split("\n").map((line) => line.trim());
  assumptions = [...new Set([...assumptions, ...lines.filter(Boolean)])];
  publish();
}

const box = createSourceBox("Or any condition", "formulas", async () => known);
box.area.dataset.name = "assumption";

function assumeTyped() {
  assume(box.area.value);
  box.update("", []);
}

box.area.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.defaultPrevented || event.isComposing) return;
  event.preventDefault();
  assumeTyped();
});

const kind = select(
  Object.entries(FORMS).map(([value, { label }]) => ({ value, label })),
  { "aria-label": "Kind of assumption", "data-name": "kind" },
);
const subject = h("select", { "aria-label": "Claim or unknown", "data-name": "subject", required: true });
const value = h("input", {
  type: "text",
  "aria-label": "Day or value",
  "data-name": "value",
  required: true,
});
const quick = h("form", { class: "entry" }, kind, subject, value, h("button", { type: "submit" }, "Assume"));
kind.addEventListener("change", publish);
quick.addEventListener("submit", (event) => {
  event.preventDefault();
  assume(`${subject.value}${FORMS[kind.value]?.suffix}=${value.value.trim()}`);
  value.value = "";
});

function updateForm() {
  const [choices, chosen] = [known[FORMS[kind.value]?.among ?? "claims"], subject.value];
  redraw(subject, choices, () => (choices.length ? [...select(choices).options] : [new Option("None", "")]));
  if (choices.some((choice) => choice.value === chosen)) subject.value = chosen;
  value.placeholder = kind.value === "value" ? "Value" : "Day number or date";
}

/** @param {string} line @param {string | undefined} error */
function row(line, error) {
  /** @param {string | null} typed */
  const takeBack = (typed) => {
    assumptions = assumptions.filter((other) => other !== line);
    box.update(typed, []);
    box.area.focus();
    publish();
  };
  return h(
    "li",
    { class: error && "error" },
    h("code", {}, line),
    button("Edit", () => takeBack(line), { class: "link", "aria-label": `Edit ${line}` }),
    button("Remove", () => takeBack(null), { class: "link", "aria-label": `Remove ${line}` }),
    error && h("p", { role: "alert" }, h("span", { class: "badge" }, "⚑ "), ...message(error)),
  );
}

const list = h("ol", { id: "assumptions", "aria-label": "Assumptions" });

export const showWhatIf = sheetTab(
  "simulate",
  "Assume facts and events, and see who must then do what. The contract stays as it is.",
  (question, view) => {
    learnNames(view);
    updateForm();
    question.keepUp(view, assumptions, { assumptions });
    const errors = new Map(question.result?.unreadable);
    redraw(list, [assumptions, [...errors]], () => assumptions.map((line) => row(line, errors.get(line))));
  },
  quick,
  h("div", { class: "entry" }, box.element, button("Add", assumeTyped)),
  list,
);
