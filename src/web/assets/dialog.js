// Modal dialogs. The browser traps the focus, and gives it back on closing.

import { button, fill, h, newId } from "./dom.js";
import { message, reason } from "./words.js";

/** @param {string} name Its class. @param {string} title @param {import("./dom.js").Child[]} content */
export function openDialog(name, title, ...content) {
  const id = newId();
  const failure = h("div", { class: "failure error", role: "alert" });
  const element = h("dialog", { class: name, "aria-labelledby": id });
  const close = () => {
    element.close();
    element.remove();
  };
  const head = h(
    "div",
    { class: "dialog-head" },
    h("h2", { id }, title),
    button("Close", close, { class: "quiet" }),
  );
  fill(element, head, ...content, failure);
  element.addEventListener("close", close);
  document.body.append(element);
  element.showModal();

  let isWorking = false;
  return {
    close,
    /** @param {unknown} error */
    fail: (error) => fill(failure, ...message(reason(error))),
    /** Runs one action at a time. A failure is shown here, where the person can mend it. @param {() => Promise<unknown>} action */
    async attempt(action) {
      if (isWorking) return;
      isWorking = true;
      fill(failure);
      await action().catch(this.fail);
      isWorking = false;
    },
  };
}

/** @param {() => unknown} submit @param {import("./dom.js").Child[]} content */
export function form(submit, ...content) {
  const element = h("form", {}, ...content);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  return element;
}

/** @param {import("./dom.js").Child[]} buttons */
export const actions = (...buttons) => h("div", { class: "actions" }, ...buttons);

/** @param {string} label */
export const submitButton = (label) => h("button", { class: "primary" }, label);

/** A large button that explains itself. @param {string} title @param {string} detail @param {() => unknown} action */
export const offer = (title, detail, action) =>
  button([h("strong", {}, title), " ", h("span", {}, detail)], action, { class: "offer" });
