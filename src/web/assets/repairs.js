// The proven repairs under each error.

import { checker, isCurrent } from "./checker.js";
import { button, byId, h, redraw } from "./dom.js";
import { repair } from "./draft.js";
import { attempt, notify } from "./notices.js";
import { createQuestion } from "./question.js";
import { detailList } from "./sheet.js";
import { message } from "./words.js";

const question = /** @type {ReturnType<typeof createQuestion<{repairs: Repairs[]}>>} */ (
  createQuestion("repairs")
);
/** The check that was last seen, and how many there were: a check that is run again can find other errors. */
const seen = { check: checker.result, count: 0 };

/** @param {Offer} offer @param {number} revision */
function offered({ id, text, notes }, revision) {
  const make = async () => {
    byId("panel-findings").focus({ preventScroll: true });
    await repair(revision, id);
    notify("sound", `Done: ${text}. Undo takes it back.`);
  };
  return h(
    "li",
    {},
    button(text, () => attempt(make), { class: "repair" }),
    detailList(notes),
  );
}

/** @param {string} text */
const remark = (text) => h("p", { class: "aside" }, ...message(text));

/** @param {Repairs | undefined} found @param {number} revision */
function drawn(found, revision) {
  const retry = button("Look again", question.askAgain);
  if (!found) return [remark(`Repairs could not be sought. ${question.error}`), retry];
  const { offers, whyNone, undecided } = found;
  return [
    offers.length > 0 && remark("Proven repairs. Choose one to make it:"),
    h("ol", {}, ...offers.map((offer) => offered(offer, revision))),
    whyNone && remark(`No repair. ${whyNone}`),
    undecided && remark(`Undecided, so there may be other repairs: ${undecided}`),
    undecided && retry,
  ];
}

/** Fills the place that each error has for them. @param {HTMLElement} panel @param {View} view */
export function showRepairs(panel, view) {
  const places = [...panel.querySelectorAll("[data-repairs]")];
  if (seen.check !== checker.result) Object.assign(seen, { check: checker.result, count: seen.count + 1 });
  if (places.length && isCurrent()) question.keepUp(view, seen.count);
  const isReady = isCurrent() && question.isCurrent;
  for (const place of places) {
    const index = Number(place.getAttribute("data-repairs"));
    const found = question.result?.repairs.find(({ finding }) => finding === index);
    const waiting = checker.error ? "Repairs are sought after a check." : "Looking for repairs…";
    redraw(place, isReady ? [found, question.error, view.revision] : waiting, () =>
      isReady ? drawn(found, view.revision) : [remark(waiting)],
    );
  }
}
