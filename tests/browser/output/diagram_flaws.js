// The body of a function that lists what is wrong with the layout of the SVG on show.

/** @type {(a: DOMRect, b: DOMRect) => boolean} */
const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
/** @type {(outer: DOMRect, inner: DOMRect) => boolean} */
const holds = (outer, inner) =>
  inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
  inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;

/** @type {string[]} */
const flaws = [];
const page = document.querySelector("svg").viewBox.baseVal;
const groups = [...document.querySelectorAll(".node, .edge")].map((element) => ({
  element,
  frame: element.querySelector("rect").getBBox(),
  name: element.querySelector("text").textContent,
}));
if (groups.length === 0) flaws.push("nothing is drawn");

for (const [index, { element, frame, name }] of groups.entries()) {
  if (!holds(page, element.getBBox())) flaws.push(`${name} is cut off`);
  for (const text of element.querySelectorAll("text")) {
    if (!holds(frame, text.getBBox())) flaws.push(`${text.textContent} leaves its box`);
  }
  for (const other of groups.slice(0, index)) {
    if (overlap(frame, other.frame)) flaws.push(`${name} overlaps ${other.name}`);
  }
  if (!element.matches(".edge")) continue;
  const path = element.querySelector("path");
  const length = path.getTotalLength();
  const near = groups.filter((other) => other.element !== element && overlap(element.getBBox(), other.frame));
  for (let along = 1; along < length - 1; along += 6) {
    const { x, y } = path.getPointAtLength(along);
    const hit = near.find((other) => overlap(other.frame, new DOMRect(x, y, 0, 0)));
    if (hit) flaws.push(`an arrow runs through ${hit.name}`);
  }
}
return [...new Set(flaws)];
