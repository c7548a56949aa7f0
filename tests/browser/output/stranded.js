// Columns break as pages do. Returns the headings that end one, for pages of many heights.
const WIDTH = 700;
/** @type {(element: Element) => number} */
const page = (element) => Math.floor(element.getClientRects()[0].left / WIDTH + 0.001);
/** @type {string[]} */
const stranded = [];
for (let height = 600; height <= 1000; height += 10) {
  document.body.style.cssText = `margin: 0; width: ${WIDTH}px; height: ${height}px; columns: ${WIDTH}px; column-gap: 0; column-fill: auto`;
  const texts = [...document.querySelectorAll("h2, h3, h4, p, td, li")].filter((text) => text.checkVisibility());
  texts.forEach((text, index) => {
    if (text.matches("h2, h3, h4") && page(texts[index + 1]) > page(text)) stranded.push(`${height}: ${text.textContent}`);
  });
}
return stranded;
