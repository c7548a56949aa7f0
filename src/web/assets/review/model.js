// Taking the brief to a language model by hand, and bringing its answer back.

import { get } from "../api.js";
import { actions, form, openDialog, submitButton } from "../dialog.js";
import { button, h, setText } from "../dom.js";
import { notify } from "../notices.js";
import { change, shown } from "./state.js";

export function openModel() {
  const brief = h("textarea", { id: "brief", rows: 5, readonly: true });
  const answer = h("textarea", { id: "answer", rows: 7, required: true, spellcheck: "false" });
  const copied = h("span", { role: "status" });
  const copy = async () => {
    brief.select();
    const refused = "The browser did not allow that. The brief is selected: press Ctrl+C.";
    setText(
      copied,
      await navigator.clipboard.writeText(brief.value).then(
        () => "Copied.",
        () => refused,
      ),
    );
  };
  const add = async () => {
    const [added = "", ...dropped] = await change("answer", new Blob([answer.value]));
    dialog.close();
    notify(dropped.length ? "warning" : "sound", added, dropped);
  };
  const dialog = openDialog(
    "model",
    "Ask a language model",
    h(
      "p",
      {},
      "A model can tie values that the built-in reader left alone. Its ties are then checked here, in every draft.",
    ),
    h(
      "p",
      { class: "aside" },
      "The brief quotes the agreement. Give it only to an assistant that may see that.",
    ),
    h("label", {}, "1. Copy this brief into your assistant", brief),
    actions(
      button("Copy the brief", () => dialog.attempt(copy), { id: "copy" }),
      copied,
    ),
    form(
      () => dialog.attempt(add),
      h("label", {}, "2. Paste its whole answer here", answer),
      actions(submitButton("Add the answer")),
    ),
  );
  dialog.attempt(async () => {
    brief.value = (await get("brief", shown())).brief;
  });
}
