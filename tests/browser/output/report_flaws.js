// The body of a function that lists what is wrong with the page on show.

/** @type {(a: DOMRect, b: DOMRect) => boolean} */
const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
/** @type {(outer: DOMRect, inner: DOMRect) => boolean} */
const within = (outer, inner) =>
  outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top && inner.bottom <= outer.bottom;
/** @type {(element: SVGGraphicsElement) => DOMRect} */
const box = (element) => DOMRect.fromRect(element.getBBox());

/** @type {string[]} */
const flaws = [];
for (const svg of document.querySelectorAll("svg")) {
  if (!svg.checkVisibility()) continue;
  const paper = DOMRect.fromRect(svg.viewBox.baseVal);
  const frames = [...svg.querySelectorAll("rect.box")].map(box);
  const labels = [...svg.querySelectorAll("text")].map((text) => ({ at: box(text), name: text.textContent }));
  if (frames.some((frame) => !within(paper, frame))) flaws.push("a box is cut off");
  for (const [index, { at, name }] of labels.entries()) {
    if (!within(paper, at)) flaws.push(`${name} is cut off`);
    if (labels.slice(0, index).some((other) => meet(at, other.at))) flaws.push(`${name} overlaps a label`);
    if (frames.some((frame) => meet(frame, at) && !within(frame, at))) flaws.push(`${name} leaves its box`);
    const isCovered = frames.some((frame) => within(frame, at));
    const paths = [...svg.querySelectorAll("path")];
    if (!isCovered && paths.some((path) => meet(box(path), at))) flaws.push(`a line crosses ${name}`);
  }
}

const ids = [...document.querySelectorAll("[id]")].map((element) => element.id);
if (new Set(ids).size < ids.length) flaws.push("an id is used twice");
for (const link of document.querySelectorAll("[href]")) {
  const target = link.getAttribute("href");
  if (!ids.some((id) => target === `#${id}`)) flaws.push(`${target} leads nowhere in the page`);
}
for (const element of document.querySelectorAll("script, img, link, [src], [style], [onerror], body style")) {
  flaws.push(`the page has ${element.outerHTML}`);
}
if (document.documentElement.scrollWidth > innerWidth) flaws.push("the page is wider than its window");
return flaws;
