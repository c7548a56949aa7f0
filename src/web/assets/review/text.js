// The agreement on the page. A new check replaces it, and the reader stays where they were.

import { byId, fill } from "../dom.js";
import { announce } from "../notices.js";
import { welcome } from "./files.js";
import { state, subscribe } from "./state.js";

const page = byId("page");
const LONGEST_HINT = 500;

/** @param {string} selector */
export const all = (selector) => /** @type {HTMLElement[]} */ ([...page.querySelectorAll(selector)]);

/** @param {Element} passage */
const top = (passage) => passage.getBoundingClientRect().top;

/** Gives a function that restores the view. Paragraphs are known by their words, since their numbers shift. */
function rememberView() {
  const passages = all(".passage");
  const first = passages.findIndex((passage) => top(passage) > byId("top").offsetHeight);
  const inSight = passages.slice(first, first + 10).map((it) => ({ words: it.textContent, at: top(it) }));
  const folds = new Map(all("details").map((it) => [it.id, it.hasAttribute("open")]));
  const scrolled = all(".overview")[0]?.scrollTop ?? 0;
  const opened = all(".finding.open .message")[0]?.textContent;
  const focused = page.contains(document.activeElement) ? document.activeElement : null;
  return () => {
    for (const fold of all("details"))
      fold.toggleAttribute("open", folds.get(fold.id) ?? fold.hasAttribute("open"));
    all(".overview")[0]?.scrollTo(0, scrolled);
    const finding = all(".finding .message").find((it) => it.textContent === opened)?.parentElement;
    finding?.classList.add("open");
    const now = all(".passage").map((it, index) => ({ it, away: Math.abs(index - first) }));
    now.sort((one, other) => one.away - other.away);
    for (const { words, at } of scrollY > 0 ? inSight : []) {
      const same = now.find(({ it }) => it.textContent === words);
      if (!same) continue;
      scrollBy(0, top(same.it) - at);
      break;
    }
    if (!focused) return;
    const home = focused.closest(".finding")
      ? finding
      : document.getElementById(focused.closest("[id]")?.id ?? "");
    focus(home ?? byId("text"));
  };
}

/** @param {HTMLElement} element */
function focus(element) {
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
}

/** Marks the finding that the address names. `:target` alone would not outlast a new check. */
function showTarget() {
  for (const open of all(".finding.open")) open.classList.remove("open");
  for (const entry of all("[aria-current]")) entry.removeAttribute("aria-current");
  const target = document.getElementById(location.hash.slice(1));
  if (target) focus(target);
  if (!target?.matches(".finding")) return;
  target.classList.add("open");
  all(`.entries a[href="#${target.id}"]`)[0]?.setAttribute("aria-current", "true");
}

/** @param {string} id */
export function goTo(id) {
  location.hash = id;
  showTarget();
  document.getElementById(id)?.scrollIntoView();
}

/** @param {-1 | 1} step */
export function goToFinding(step) {
  const count = all(".finding").length;
  if (!count) return announce("There is no finding.");
  const open = Number(all(".finding.open")[0]?.id.split("-")[1] ?? (step > 0 ? 0 : 1));
  goTo(`finding-${((open - 1 + step + count) % count) + 1}`);
}

/** A link shows the words that it leads to. @param {Event} event */
function hint({ target }) {
  if (!(target instanceof HTMLAnchorElement) || !target.matches(".term, .reference")) return;
  const words = document.getElementById(target.hash.slice(1))?.textContent ?? "";
  target.title = words.length > LONGEST_HINT ? `${words.slice(0, LONGEST_HINT)}…` : words;
}

export function showText() {
  let drawn = "";
  subscribe(() => {
    page.classList.toggle("stale", Boolean(state.progress || state.problem || state.outage));
    const check = state.page?.check;
    const wanted = check?.html ?? JSON.stringify(state.page);
    if (!state.page || wanted === drawn) return;
    drawn = wanted;
    if (!check) return fill(page, welcome());
    const restoreView = rememberView();
    // The only markup that the page takes. The server has escaped the agreement's text in it.
    page.innerHTML = check.html;
    restoreView();
  });
  addEventListener("hashchange", showTarget);
  page.addEventListener("mouseover", hint);
  page.addEventListener("click", ({ target, defaultPrevented }) => {
    // A link to where the address already points fires no `hashchange`.
    if (!defaultPrevented && target instanceof Element && target.closest("a")) setTimeout(showTarget);
  });
}
