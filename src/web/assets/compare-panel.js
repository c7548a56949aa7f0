// What the draft changes, against the saved file or another one.

import { button, h, setText } from "./dom.js";
import { publish } from "./draft.js";
import { attempt } from "./notices.js";
import { sheetTab } from "./sheet.js";

/** @typedef {{name: string, content: Blob}} Upload */

/** Null for the saved file. @type {Upload | null} */
let other = null;
let choices = 0;

/** @param {Upload | null} chosen */
function compareWith(chosen) {
  other = chosen;
  choices++;
  publish();
}

const picker = h("input", { type: "file", id: "compare-file", accept: ".json", hidden: true });
picker.addEventListener("change", () =>
  attempt(async () => {
    const file = picker.files?.[0];
    // A copy, since a browser will not send a file again once it has changed on disk.
    if (file) compareWith({ name: file.name, content: new Blob([await file.arrayBuffer()]) });
    picker.value = "";
  }),
);
const earlier = h("strong");
const choose = button("Choose a file…", () => picker.click());
const useSaved = button("Use the saved file", () => {
  choose.focus();
  compareWith(null);
});

export const showComparison = sheetTab(
  "diff",
  "What the draft changes in its terms, its findings and each party's exposure.",
  (question, view) => {
    setText(earlier, other ? other.name : `${view.file}, as saved`);
    useSaved.hidden = !other;
    if (other) question.keepUp(view, choices, other.content, { name: other.name });
    else question.keepUp(view, [view.isSaved, view.hasChangedOnDisk]);
  },
  h("p", {}, "Earlier draft: ", earlier),
  h("div", { class: "entry" }, choose, useSaved, picker),
);
