// The bar at the top: the file and its state, the commands, and their shortcuts.

import { checkAgain } from "./checker.js";
import { button, byId, h, redraw, select, setText } from "./dom.js";
import {
  draft,
  isBusy,
  isUnsaved,
  reconnect,
  refusedTyping,
  restore,
  setLanguage,
  subscribe,
} from "./draft.js";
import { chooseImport, openConflict, openDownloads, saveDraft } from "./files.js";
import { openLibrary } from "./library.js";
import { attempt, banner } from "./notices.js";
import { isMostlyText, verdict } from "./verdict.js";
import { counted } from "./words.js";

const LANGUAGES = [
  { value: "en", label: "English" },
  { value: "de", label: "Deutsch" },
];

const undo = () => attempt(() => restore("undo"));
const redo = () => attempt(() => restore("redo"));
const goToFindings = () => byId("panel-findings").focus();
const addAfterFocus = () =>
  openLibrary(document.activeElement?.closest("[data-block]")?.getAttribute("data-block") ?? null);

/** With Ctrl, or with Command on a Mac. @type {Record<string, () => unknown>} */
const SHORTCUTS = { s: saveDraft, z: undo, "shift+z": redo, y: redo, k: addAfterFocus };

/** @param {KeyboardEvent} event */
function onKey(event) {
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  const name = (event.shiftKey ? "shift+" : "") + event.key?.toLowerCase();
  const action = isCommand ? SHORTCUTS[name] : event.key === "F8" && goToFindings;
  if (!action || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  action();
}

/** @param {View} view */
function savedState(view) {
  if (isUnsaved()) return "● Unsaved changes";
  return view.hasChangedOnDisk ? "▲ Changed on disk" : "✓ Saved";
}

function createStatus() {
  const [file, saved, coverage] = [
    h("h1"),
    h("span", { id: "saved", role: "status" }),
    h("span", { id: "coverage" }),
  ];
  const brief = button("", () => byId("side").scrollIntoView());
  subscribe((view) => {
    const name = view.file.split("/").at(-1) ?? view.file;
    setText(file, name);
    document.title = `${isUnsaved() ? "● " : ""}${name} – clausewise`;
    setText(saved, savedState(view));
    setText(coverage, `${view.analysed} of ${counted(view.clauses, "clause")} analysed`);
    coverage.className = view.clauses && isMostlyText(view) ? "warning" : "";
    const { tone, title } = verdict(view);
    setText(brief, title);
    brief.className = `link badge brief ${tone}`;
  });
  return h("div", { class: "status" }, file, saved, coverage, brief);
}

function createCommands() {
  const back = button("Undo", undo, { id: "undo", class: "quiet", title: "Ctrl+Z" });
  const forth = button("Redo", redo, { id: "redo", class: "quiet", title: "Ctrl+Shift+Z" });
  const language = select(LANGUAGES, { id: "language", "aria-label": "Language of the contract" });
  language.addEventListener("change", async () => {
    await attempt(() => setLanguage(language.value));
    if (!isBusy()) language.value = draft.lang;
  });
  subscribe((view) => {
    back.ariaDisabled = String(!view.canUndo && !refusedTyping().length);
    forth.ariaDisabled = String(!view.canRedo);
  });
  return h(
    "div",
    { class: "commands" },
    back,
    forth,
    language,
    button("Add clause", () => openLibrary(null), { id: "add", title: "Ctrl+K" }),
    button("Import", chooseImport, { id: "import" }),
    button("Download", openDownloads, { id: "download" }),
    button("Save", saveDraft, { id: "save", class: "primary", title: "Ctrl+S" }),
  );
}

/** Warnings that stay for as long as they are true. */
function createWarnings() {
  const box = h("div");
  subscribe(({ hasChangedOnDisk }) =>
    redraw(box, [draft.outage, hasChangedOnDisk], () => [
      draft.outage &&
        banner(
          "error outage",
          draft.outage,
          button("Try again", () => attempt(() => reconnect().then(checkAgain))),
        ),
      hasChangedOnDisk &&
        banner(
          "warning",
          "The file has changed on disk since it was opened.",
          button("Choose a version", openConflict),
        ),
    ]),
  );
  return box;
}

/** @param {HTMLElement} parent */
export function showBar(parent) {
  parent.append(createStatus(), createCommands());
  byId("notices").append(createWarnings());
  document.addEventListener("keydown", onKey);
}
