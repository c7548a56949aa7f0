// A text area with completion, and with its faults underlined and listed.

import { completions } from "./completion.js";
import { fill, h, hasFocus, newId, redraw } from "./dom.js";
import { createListbox } from "./listbox.js";
import { message, sign } from "./words.js";

/** @typedef {import("./completion.js").Completion} Completion */
/** A problem, with the text that its offsets count in. @typedef {Problem & {source: string}} Fault */

/** The text with each fault marked, for as long as its line is unchanged. @param {string} text @param {Fault[]} faults */
function underlined(text, faults) {
  const spans = faults.flatMap(({ source, start, end, severity }) => {
    const at = `\n${text}\n`.indexOf(`\n${source}\n`);
    const [from, to] = end > start ? [start, end] : [0, source.length];
    return at < 0 ? [] : [{ from: at + from, to: at + to, severity }];
  });
  const parts = [];
  let done = 0;
  for (const { from, to, severity } of spans.sort((a, b) => a.from - b.from)) {
    if (from < done) continue;
    parts.push(text.slice(done, from), h("span", { class: `fault ${severity}` }, text.slice(from, to)));
    done = to;
  }
  return [...parts, `${text.slice(done)}\n`];
}

/** @param {Fault} fault */
const explained = (fault) =>
  h(
    "li",
    { class: fault.severity },
    h("span", { class: "badge" }, `${sign(fault.severity)} `),
    ...message(fault.message),
  );

/** @param {string} label @param {import("./completion.js").Syntax} syntax @param {() => Promise<Vocabulary>} vocabulary */
export function createSourceBox(label, syntax, vocabulary) {
  const list = h("ul", { class: "faults", id: newId() });
  const area = h("textarea", {
    id: newId(),
    rows: 1,
    spellcheck: String(syntax === "wording"),
    "aria-describedby": list.id,
  });
  // It lies behind the text area, gives it its height, and carries the underlines.
  const mirror = h("div", { class: "mirror", "aria-hidden": "true" });
  const menu = createListbox(area, {
    label: "Completions",
    draw: (/** @type {Completion} */ { word, detail }) => [
      h("code", {}, word),
      " ",
      h("span", { class: "aside" }, detail),
    ],
    onClick: insert,
  });
  /** @type {Fault[]} */
  let faults = [];
  let lastOffer = 0;
  const paint = () => fill(mirror, ...underlined(area.value, faults));

  function closeMenu() {
    lastOffer++;
    menu.show([]);
  }

  /** @param {Completion} completion */
  function insert({ word, typed }) {
    area.setRangeText(word, area.selectionStart - typed.length, area.selectionStart, "end");
    area.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** @param {string} before The text up to the caret. */
  function placeMenu(before) {
    const caret = h("span", {}, "\u200b");
    fill(mirror, before, caret, `${area.value.slice(before.length)}\n`);
    menu.element.style.top = `${caret.offsetTop + caret.offsetHeight + 4}px`;
    menu.element.style.left = `${Math.max(0, Math.min(caret.offsetLeft, mirror.offsetWidth - 280))}px`;
    paint();
  }

  /** @param {boolean} isAsked */
  async function offer(isAsked) {
    closeMenu();
    const thisOffer = lastOffer;
    const known = await vocabulary();
    if (thisOffer !== lastOffer || !hasFocus(area)) return;
    const before = area.value.slice(0, area.selectionStart);
    placeMenu(before);
    menu.show(completions(known, syntax, before.slice(before.lastIndexOf("\n") + 1), isAsked));
  }

  area.addEventListener("input", () => {
    paint();
    offer(false);
  });
  area.addEventListener("blur", closeMenu);
  area.addEventListener("click", closeMenu);
  area.addEventListener("keydown", (event) => {
    const chosen = menu.current();
    if (/^(ArrowLeft|ArrowRight|Home|End|Page)/.test(event.key)) closeMenu();
    if (event.ctrlKey && event.key === " ") offer(true);
    else if (chosen && event.key === "Enter") insert(chosen);
    else if (chosen && event.key === "Escape") closeMenu();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });

  return {
    element: h(
      "div",
      { class: `source ${syntax}` },
      h("label", { for: area.id }, label),
      h("div", { class: "layers" }, mirror, area, menu.element),
      list,
    ),
    area,
    /** @param {string | null} text Null keeps what is typed. @param {Fault[]} found */
    update(text, found) {
      if (text !== null && text !== area.value) area.value = text;
      faults = found;
      area.ariaInvalid = String(faults.some(({ severity }) => severity === "error"));
      redraw(list, faults, () => faults.map(explained));
      paint();
    },
  };
}
