// The bar: the file, how fresh its check is, the commands, and what went wrong.

import { button, byId, h, redraw, setText } from "../dom.js";
import { attempt, banner } from "../notices.js";
import { download, openDownloads, openFiles } from "./files.js";
import { openModel } from "./model.js";
import { refresh, state, subscribe, update } from "./state.js";
import { goTo } from "./text.js";

function freshness() {
  const { page, progress, problem, outage } = state;
  if (problem || outage) return "Out of date";
  if (progress || !page?.check) return progress;
  return `Up to date: ${page.check.tally}.${page.isWatched ? " Saving the file checks it again." : ""}`;
}

function toggleNotes() {
  update({ showsNotes: !state.showsNotes });
  attempt(refresh);
}

function commands() {
  const { page, showsNotes } = state;
  if (!page?.check) return [];
  return [
    page.check.notes > 0 &&
      button(`Notes (${page.check.notes})`, toggleNotes, { id: "notes", "aria-pressed": String(showsNotes) }),
    button(page.isWatched ? "Earlier draft…" : "Files…", openFiles, { id: "files" }),
    button("Ask a model…", openModel, { id: "model" }),
    button("Download…", openDownloads, { id: "download", class: "primary" }),
  ];
}

function banners() {
  const { page, problem, outage } = state;
  const unsaved =
    "Your dismissals and ties last only while clausewise runs. Download them, and drop that file here next time.";
  return [
    outage && banner("error outage", outage, h("span")),
    problem && banner("error", `${problem}. It is checked again when it is saved.`, h("span")),
    page?.isUnsaved &&
      banner(
        "warning unsaved",
        unsaved,
        button("Download the reading file", () => attempt(() => download("reading"))),
      ),
  ];
}

export function showBar() {
  const [name, since, words, menu, box] = [
    h("h1"),
    h("span", { class: "aside" }),
    h("span", { role: "status" }),
    h("div", { class: "commands" }),
    h("div"),
  ];
  const meter = h("progress", { "aria-label": "Progress" });
  const skips = [
    button("Skip to the findings", () => goTo("overview"), { class: "skip" }),
    button("Skip to the text", () => goTo("text"), { class: "skip" }),
  ];
  byId("bar").append(
    ...skips,
    h("div", { class: "status" }, name, since, h("span", { id: "freshness" }, meter, words)),
    menu,
  );
  byId("notices").prepend(box);
  subscribe(() => {
    const { page, problem, outage, progress, showsNotes } = state;
    document.title = page?.agreement ? `${page.agreement} · clausewise` : "clausewise";
    setText(name, page?.agreement ?? "clausewise");
    setText(since, page?.check && page.earlier ? `since ${page.earlier}` : "");
    setText(words, freshness());
    meter.hidden = !progress;
    for (const skip of skips) skip.hidden = !page?.check;
    redraw(menu, [page?.check?.notes, showsNotes], commands);
    redraw(box, [problem, outage, page?.isUnsaved], banners);
  });
  const measure = () => document.documentElement.style.setProperty("--bar", `${byId("top").offsetHeight}px`);
  new ResizeObserver(measure).observe(byId("top"));
}
