// Saving, importing and downloading.

import { isRefusal, request } from "./api.js";
import { checker } from "./checker.js";
import { offer, openDialog } from "./dialog.js";
import { h } from "./dom.js";
import { blockOf, draft, importFile, refresh, refusedTyping, restore, save } from "./draft.js";
import { goToBlock } from "./navigation.js";
import { attempt, notify } from "./notices.js";
import { AGREEMENT_TYPES, onDrop, saveAs } from "./transfer.js";
import { counted } from "./words.js";

const DOWNLOADS = /** @type {const} */ ([
  ["contract-docx", "Contract for Word", "The wording, ready to send."],
  ["contract-docx-findings", "Contract for Word, with findings", "Each finding is a comment on its clause."],
  ["report-html", "Report", "One page with the findings and diagrams, to pass on or print."],
  ["contract-markdown", "Contract as Markdown", "The wording as plain text."],
  ["contract-json", "Contract file", "The draft with its logic, as clausewise reads it."],
  ["report-json", "Report as JSON", "For other programs."],
  ["report-sarif", "Report as SARIF", "For code review tools."],
]);

export function openConflict() {
  /** @param {() => Promise<View>} choice */
  const settle = (choice) => () =>
    dialog.attempt(async () => {
      const { copy, file } = await choice();
      dialog.close();
      if (copy) notify("sound", `Your version is saved as ${copy}. ${file} was left as it is.`);
    });
  const dialog = openDialog(
    "conflict",
    "The file has changed on disk",
    h("p", {}, `Someone or something else has changed ${draft.view?.file}. Nothing has been overwritten.`),
    offer(
      "Save a copy",
      "Your version goes to a new file beside it. Both are kept.",
      settle(() => save("copy")),
    ),
    offer(
      "Keep mine",
      "Your version replaces the file. The other changes are lost.",
      settle(() => save("overwrite")),
    ),
    offer(
      "Take theirs",
      "The file replaces your version. Undo brings yours back.",
      settle(() => restore("reload")),
    ),
  );
}

export const saveDraft = () =>
  attempt(async () => {
    try {
      await save();
    } catch (error) {
      if (isRefusal(error, "conflict")) return openConflict();
      throw error;
    }
    const [left] = refusedTyping();
    if (!left || !("block" in left.edit)) return;
    notify("warning", `Saved, except for what you typed in ${blockOf(left.edit.block)?.cite}. ${left.error}`);
  });

/** @param {File | undefined} file */
async function startImport(file) {
  if (!file) return;
  notify("sound", `Importing ${file.name}…`);
  const { blocks, clauses, notes = [] } = await importFile(file);
  const suggested = blocks.filter(({ suggestions }) => suggestions.length).length;
  const summary = `Imported ${counted(clauses, "clause")} from ${file.name}, ${suggested} with suggestions.`;
  notify(notes.length ? "warning" : "sound", `${summary} Undo brings back the earlier draft.`, notes);
  goToBlock(blocks[0]?.id);
}

const picker = h("input", { type: "file", id: "import-file", accept: AGREEMENT_TYPES, hidden: true });
export const chooseImport = () => picker.click();

export function acceptImports() {
  document.body.append(picker);
  picker.addEventListener("change", async () => {
    await attempt(() => startImport(picker.files?.[0]));
    picker.value = "";
  });
  onDrop(([file]) => attempt(() => startImport(file)));
}

/** @param {string} kind */
async function download(kind) {
  const { solver } = await refresh();
  await saveAs(await request("download", { kind, lang: draft.lang, solver: checker.solver || solver }));
}

export function openDownloads() {
  const offers = DOWNLOADS.map(([kind, title, detail]) =>
    offer(title, detail, () => dialog.attempt(() => download(kind).then(dialog.close))),
  );
  const dialog = openDialog("downloads", "Download the draft", ...offers);
}
