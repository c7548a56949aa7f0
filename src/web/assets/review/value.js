// The panel of one value: the ties that it is in, and a new tie to values that are picked in the text.

import { actions, form, submitButton } from "../dialog.js";
import { button, byId, fill, h, select, setText } from "../dom.js";
import { announce, attempt } from "../notices.js";
import { reason } from "../words.js";
import { change, state, subscribe } from "./state.js";
import { all } from "./text.js";

const RELATIONS = [
  { value: "same", label: "the same as" },
  { value: "sum", label: "the sum of" },
  { value: "difference", label: "the difference of" },
  { value: "product", label: "the product of" },
  { value: "at-most", label: "at most, or no later than" },
  { value: "at-least", label: "at least, or no earlier than" },
];
const CONTEXT = 30;

const panel = byId("value");
/** A value is known by where it starts in the text. */
let chosen = "";
/** The others of a new tie, while one is being made. @type {string[] | null} */
let picks = null;
const list = h("ol", { class: "picks" });

/** @param {string} value */
const piecesOf = (value) => all(`.passage [data-value="${value}"]`);
/** @param {string} value */
const wordsOf = (value) =>
  piecesOf(value)
    .map((piece) => piece.textContent)
    .join("");

function markPicks() {
  document.body.classList.toggle("picking", picks !== null);
  for (const piece of all(".picked")) piece.classList.remove("picked");
  for (const piece of [chosen, ...(picks ?? [])].flatMap(piecesOf)) piece.classList.add("picked");
  fill(
    list,
    ...(picks ?? []).map((value) =>
      h(
        "li",
        {},
        wordsOf(value),
        " ",
        button("Take out", () => pick(value), { class: "link" }),
      ),
    ),
  );
}

/** @param {string} value */
function pick(value) {
  if (!picks || value === chosen) return;
  const wasPicked = picks.includes(value);
  if (list.contains(document.activeElement)) panel.focus();
  picks = wasPicked ? picks.filter((other) => other !== value) : [...picks, value];
  markPicks();
  announce(`${wordsOf(value)} is ${wasPicked ? "taken out" : "picked"}.`);
}

/** For the keyboard: every value of the text, with the words before it. */
function createPicker() {
  const choices = all(".passage [data-value]").map((piece) => {
    const before = new Range();
    before.setStart(piece.closest(".passage") ?? piece, 0);
    before.setEndBefore(piece);
    return {
      value: piece.dataset.value ?? "",
      label: `${piece.textContent} (…${String(before).slice(-CONTEXT).trim()})`,
    };
  });
  const menu = select(
    choices.filter(({ value }) => value !== chosen),
    { id: "others" },
  );
  return [
    h("label", {}, "Click values in the text, or choose here", menu),
    button("Add", () => pick(menu.value), { id: "pick" }),
  ];
}

function startTying() {
  picks = [];
  const relation = select(RELATIONS, { id: "relation" });
  const why = h("input", { type: "text", id: "why", required: true });
  const failure = h("p", { class: "failure error", role: "alert" });
  const tie = async () => {
    const values = [chosen, ...(picks ?? [])].map(Number);
    const [done = ""] = await change("tie", { values, relation: relation.value, why: why.value });
    showTies();
    announce(done);
  };
  draw(
    form(
      () => tie().catch((error) => setText(failure, reason(error))),
      h("label", {}, "should be", relation),
      list,
      ...createPicker(),
      h("label", {}, "Why?", why),
      failure,
      actions(submitButton("Tie"), button("Cancel", showTies)),
    ),
  );
  relation.focus();
}

/** @param {import("../dom.js").Child[]} content */
function draw(...content) {
  const head = h(
    "div",
    { class: "dialog-head" },
    h("h2", {}, wordsOf(chosen)),
    button("Close", closeValue, { class: "quiet" }),
  );
  fill(panel, head, ...content);
  panel.hidden = false;
  markPicks();
}

function drawTies() {
  picks = null;
  const ties = all(`.ties [data-values~="${chosen}"]`).map((tie) => tie.cloneNode(true));
  draw(
    ties.length ? h("ul", { class: "ties" }, ...ties) : h("p", {}, "This value is compared with nothing."),
    actions(button("Tie to other values…", startTying, { id: "start-tie" })),
  );
}

function showTies() {
  drawTies();
  panel.focus();
}

/** @param {string} value */
export function chooseValue(value) {
  if (picks) return pick(value);
  chosen = value;
  showTies();
}

export const isPicking = () => picks !== null;

/** Returns whether the panel was open. */
export function closeValue() {
  const wasOpen = !panel.hidden;
  if (panel.contains(document.activeElement)) piecesOf(chosen)[0]?.focus({ preventScroll: true });
  [chosen, picks, panel.hidden] = ["", null, true];
  markPicks();
  return wasOpen;
}

/** @param {number} tie */
export const untie = (tie) =>
  attempt(async () => {
    announce((await change("untie", { tie })).join(" "));
    if (chosen) panel.focus();
  });

export function showValues() {
  let [drawn, text] = ["", ""];
  subscribe(() => {
    const html = state.page?.check?.html ?? "";
    if (html === drawn) return;
    drawn = html;
    const tied = new Set(all(".ties [data-values]").flatMap((tie) => tie.dataset.values?.split(" ") ?? []));
    for (const piece of all(".passage .value"))
      piece.classList.toggle("tied", tied.has(piece.dataset.value ?? ""));
    // In another text, a position means another value.
    const before = text;
    text = all(".passage")
      .map((passage) => passage.textContent)
      .join("\n");
    if (text !== before) closeValue();
    else if (picks) markPicks();
    else if (chosen) drawTies();
  });
}
