// Building and patching elements. Strings always become text, never markup.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes] False and null leave an attribute out.
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value != null) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** @param {Child | Child[]} label @param {() => unknown} action @param {Attributes} [attributes] */
export function button(label, action, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, ...[label].flat());
  element.addEventListener("click", () => {
    if (element.ariaDisabled !== "true") action();
  });
  return element;
}

/** @param {Choice[]} choices @param {Attributes} [attributes] */
export function select(choices, attributes = {}) {
  return h("select", attributes, ...choices.map(({ value, label }) => h("option", { value }, label)));
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

let lastId = 0;
export const newId = () => `part-${++lastId}`;

/** @param {Element} element */
export const hasFocus = (element) => element.contains(document.activeElement);

/** Leaves equal text alone, so that it is not announced again. @param {Node} node @param {string} text */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Gives a parent these children with few moves, and keeps the focus. @param {Element} parent @param {Element[]} children */
export function arrange(parent, children) {
  const focused = document.activeElement;
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus();
}

/** @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/**
 * Fills an element anew only if its data changed. The focus stays on the control at the same place.
 * @param {Element} parent @param {unknown} data @param {() => Child[]} draw
 */
export function redraw(parent, data, draw) {
  const key = JSON.stringify(data);
  if (drawn.get(parent) === key) return;
  drawn.set(parent, key);
  const controls = () => [...parent.querySelectorAll("button")];
  const place = hasFocus(parent) ? controls().findIndex(hasFocus) : -1;
  fill(parent, ...draw());
  if (place >= 0) (controls()[place] ?? controls().at(-1))?.focus();
}

/**
 * Makes a group of buttons one stop for Tab, with the arrow keys inside it.
 * @param {HTMLElement} group @param {"horizontal" | "vertical"} direction
 */
export function useArrows(group, direction) {
  const [back, forth] = direction === "vertical" ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"];
  const items = () => [...group.querySelectorAll("button")];
  group.addEventListener("focusin", () => {
    for (const item of items()) item.tabIndex = hasFocus(item) ? 0 : -1;
  });
  group.addEventListener("keydown", (event) => {
    const all = items();
    const at = all.findIndex(hasFocus);
    const to = { [back]: at - 1, [forth]: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    all.at(to % all.length)?.focus();
  });
}
