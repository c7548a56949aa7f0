// A list that is steered with the arrow keys from a text box, which keeps the focus.

import { fill, h, newId } from "./dom.js";

/**
 * @template Item
 * @param {HTMLElement} owner
 * @param {object} options
 * @param {string} options.label
 * @param {(item: Item) => import("./dom.js").Child[]} options.draw
 * @param {(item: Item) => void} options.onClick
 * @param {(item: Item | undefined) => void} [options.onMove]
 */
export function createListbox(owner, { label, draw, onClick, onMove }) {
  const element = h("div", { role: "listbox", id: newId(), "aria-label": label, tabindex: -1, hidden: true });
  /** @type {Item[]} */
  let items = [];
  let at = -1;

  /** @param {number} index */
  function moveTo(index) {
    element.children[at]?.setAttribute("aria-selected", "false");
    at = index;
    const option = element.children[at];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    if (option) owner.setAttribute("aria-activedescendant", option.id);
    else owner.removeAttribute("aria-activedescendant");
    onMove?.(items[at]);
  }

  /** @param {Item} item @param {number} index */
  function option(item, index) {
    const row = h(
      "div",
      { role: "option", id: `${element.id}-${index}`, "aria-selected": "false" },
      ...draw(item),
    );
    row.addEventListener("click", () => {
      moveTo(index);
      onClick(item);
    });
    return row;
  }

  owner.setAttribute("aria-controls", element.id);
  owner.setAttribute("aria-autocomplete", "list");
  element.addEventListener("mousedown", (event) => event.preventDefault());
  owner.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !items.length) return;
    event.preventDefault();
    moveTo((at + step + items.length) % items.length);
  });

  return {
    element,
    current: () => items[at],
    /** @param {Item[]} found */
    show(found) {
      items = found;
      fill(element, ...items.map(option));
      element.hidden = !items.length;
      moveTo(0);
    },
  };
}
