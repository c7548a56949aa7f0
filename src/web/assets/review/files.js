// The files of a review: choosing or dropping them, and downloading what comes of them.

import { request } from "../api.js";
import { actions, offer, openDialog } from "../dialog.js";
import { button, h } from "../dom.js";
import { attempt, notify } from "../notices.js";
import { AGREEMENT_TYPES, onDrop, saveAs } from "../transfer.js";
import { change, refresh, shown, state, update } from "./state.js";

/** @typedef {"agreement" | "earlier" | "reading"} Role */

/** @type {Record<Role, [string, string]>} */
const SLOTS = {
  agreement: ["The agreement", "A Word, PDF, HTML or text file."],
  earlier: [
    "An earlier draft",
    "Optional. Shows only what is new, and changes that were made in one place only.",
  ],
  reading: ["A reading file", "Optional. The dismissals and ties that you downloaded last time."],
};
/** @type {Record<string, [string, string]>} */
const DOWNLOADS = {
  reviewed: ["Your file, with comments", "Each finding is a comment at its words. All else stays as it is."],
  mended: [
    "Your file, mended",
    "Clear repairs are tracked changes. Where you must choose, there is a comment.",
  ],
  "report-html": ["Report", "This page in one file, to pass on or print."],
  reading: ["Reading file", "Your dismissals and ties, for the next draft."],
  "report-json": ["Report as JSON", "For other programs."],
};

/** @param {Role} role @param {File} file */
async function open(role, file) {
  const isLost = role === "reading" && state.page?.isUnsaved;
  if (isLost && !confirm("This replaces dismissals and ties that you have not downloaded.")) return;
  update({ progress: `Reading ${file.name}…` });
  await change("open", file, { as: role, name: file.name }).finally(() => update({ progress: "" }));
}

/** @param {Role} role @param {(action: () => Promise<unknown>) => unknown} run */
function slot(role, run) {
  const [title, detail] = SLOTS[role];
  const name = state.page?.[role];
  const picker = h("input", {
    type: "file",
    accept: role === "reading" ? ".json" : AGREEMENT_TYPES,
    hidden: true,
  });
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    if (file) run(() => open(role, file));
    picker.value = "";
  });
  const isFirst = role === "agreement" && !name;
  const choose = button(
    [name ? "Replace…" : "Choose…", h("span", { class: "unseen" }, ` ${title}`)],
    () => picker.click(),
    {
      class: isFirst && "primary",
    },
  );
  const remove =
    name && role === "earlier" && button("Remove", () => run(() => change("close", {}, { as: role })));
  return h(
    "section",
    { class: "slot", "data-role": role },
    h("h3", {}, title),
    h("p", { class: "aside" }, detail),
    actions(choose, remove, name ? h("strong", {}, name) : "or drop it here"),
    picker,
  );
}

/** @returns {Role[]} */
const roles = () => (state.page?.isWatched ? ["earlier"] : ["agreement", "earlier", "reading"]);

export const welcome = () =>
  h(
    "div",
    { class: "welcome" },
    h("h2", {}, "Check an agreement"),
    h(
      "p",
      {},
      "Finds figures that clash, references that lead nowhere and terms that are not defined. Nothing leaves this computer.",
    ),
    ...roles().map((role) => slot(role, attempt)),
  );

export function openFiles() {
  /** @param {() => Promise<unknown>} action */
  const run = (action) => dialog.attempt(() => action().then(dialog.close));
  const dialog = openDialog("files", "Files", ...roles().map((role) => slot(role, run)));
}

/** Outside a slot, a file's name tells its role; of two drafts, the older is the earlier. */
export function acceptDrops() {
  onDrop((files, target) => {
    const aimed = target instanceof Element ? target.closest(".slot")?.getAttribute("data-role") : null;
    document.querySelector("dialog")?.close();
    const readings = files.filter(({ name }) => /\.json$/i.test(name));
    const drafts = files.filter((file) => !readings.includes(file));
    drafts.sort((one, other) => other.lastModified - one.lastModified);
    const [newest, earlier] = aimed === "earlier" && drafts.length === 1 ? [undefined, ...drafts] : drafts;
    attempt(async () => {
      if (drafts.length > 2 || readings.length > 1)
        throw new Error("Drop at most two drafts and one reading file.");
      if (readings[0]) await open("reading", readings[0]);
      if (earlier) await open("earlier", earlier);
      if (newest) await open("agreement", newest);
    });
  });
}

/** @param {string} kind */
export async function download(kind) {
  update({ progress: "Writing the file…" });
  const response = await request("download", { kind, ...shown() }).finally(() => update({ progress: "" }));
  await saveAs(response);
  const warnings = response.headers.get("X-Warnings");
  if (warnings) notify("warning", "The file is written.", decodeURIComponent(warnings).split("\n"));
  if (kind === "reading") await refresh();
}

export function openDownloads() {
  const kinds = Object.entries(DOWNLOADS).filter(([kind]) => state.page?.check?.downloads.includes(kind));
  const offers = kinds.map(([kind, [title, detail]]) => {
    const element = offer(title, detail, () => dialog.attempt(() => download(kind).then(dialog.close)));
    element.dataset.kind = kind;
    return element;
  });
  const dialog = openDialog("downloads", "Download", ...offers);
}
