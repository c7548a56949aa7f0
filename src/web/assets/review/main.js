// Starts the review, and answers the controls that the server has put into the agreement's page.

import { showBar } from "./bar.js";
import { openDismissal, restore } from "./dismissal.js";
import { acceptDrops } from "./files.js";
import { state, update, watch } from "./state.js";
import { all, goToFinding, showText } from "./text.js";
import { chooseValue, closeValue, isPicking, showValues, untie } from "./value.js";

/** By `data-act`. @type {Record<string, (data: DOMStringMap) => unknown>} */
const ACTS = {
  dismiss: ({ finding }) => openDismissal(Number(finding)),
  restore: ({ finding }) => restore(Number(finding)),
  value: ({ value = "" }) => chooseValue(value),
  untie: ({ tie }) => untie(Number(tie)),
};

/** @param {MouseEvent} event */
function act(event) {
  // While a tie is made, a value that a finding marks is picked like any other.
  const selector = isPicking() ? "[data-act], [data-value]" : "[data-act]";
  const control = event.target instanceof Element ? event.target.closest(selector) : null;
  if (!(control instanceof HTMLElement)) return;
  event.preventDefault();
  ACTS[control.dataset.act ?? "value"]?.(control.dataset);
}

/** @param {KeyboardEvent} event */
function press(event) {
  const { key, target } = event;
  if (document.querySelector("dialog")) return;
  if (key === "F8") goToFinding(event.shiftKey ? -1 : 1);
  else if (key === "Escape") closeValue() || all(".finding.open .close")[0]?.click();
  else if (["Enter", " "].includes(key) && target instanceof HTMLElement && target.role === "button")
    target.click();
  else return;
  event.preventDefault();
}

showBar();
showText();
showValues();
acceptDrops();
addEventListener("click", act, { capture: true });
addEventListener("keydown", press);
addEventListener("beforeunload", (event) => {
  if (state.page?.isUnsaved) event.preventDefault();
});
update({});
watch();
