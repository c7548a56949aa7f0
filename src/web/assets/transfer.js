// Files that are dropped on a page, and files that it gives back.

import { h } from "./dom.js";

export const AGREEMENT_TYPES = ".docx,.pdf,.htm,.html,.txt,.md";
/** Long enough for the browser to have read the file. */
const KEEP_DOWNLOAD_MS = 60_000;

/** @param {(files: File[], target: EventTarget | null) => unknown} take */
export function onDrop(take) {
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop") take([...event.dataTransfer.files], event.target);
    });
  }
}

/** Saves a reply under the name that it gives. @param {Response} response */
export async function saveAs(response) {
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const name = decodeURIComponent(/filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1] ?? "");
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
}
