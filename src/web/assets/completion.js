// Which names, attributes and types fit at the caret.

/** @typedef {{word: string, detail: string, typed: string}} Completion */
/** @typedef {"declarations" | "formulas" | "wording"} Syntax */

const MOST = 40;

/** @param {Vocabulary} vocabulary @param {Syntax} syntax @param {string} lead The line before the word. */
function candidates({ names, types }, syntax, lead) {
  if (syntax === "declarations")
    return /:\s*\$?$/.test(lead) ? types.map((word) => ({ word, detail: "type" })) : [];
  const [, dollar, path = ""] = /(\$?)((?:[\p{L}\p{N}_]+\.)*)$/u.exec(lead) ?? [];
  if (syntax === "wording" && !dollar) return [];
  if (!path) return names.map(({ name, type }) => ({ word: name, detail: type }));
  const owner = names.find(({ name }) => `${name}.` === path);
  return owner?.attributes.map((word) => ({ word, detail: `of ${owner.type}` })) ?? [];
}

/**
 * @param {Vocabulary} vocabulary @param {Syntax} syntax
 * @param {string} line The line up to the caret.
 * @param {boolean} isAsked Whether to list everything before a letter is typed.
 * @returns {Completion[]}
 */
export function completions(vocabulary, syntax, line, isAsked) {
  const typed = /[\p{L}\p{N}_]*$/u.exec(line)?.[0] ?? "";
  const lead = line.slice(0, line.length - typed.length);
  if (/^\d/.test(typed) || !(typed || isAsked || /[.:$]$/.test(lead))) return [];
  const all = candidates(vocabulary, syntax, lead);
  if (!isAsked && all.some(({ word }) => word === typed)) return [];
  const place = (/** @type {{word: string}} */ { word }) => word.toLowerCase().indexOf(typed.toLowerCase());
  // A match inside a name counts only at the start of a part, as in `Deal_seller`.
  const fitting = all.filter((each) => place(each) === 0 || each.word[place(each) - 1] === "_");
  return fitting
    .sort((a, b) => place(a) - place(b))
    .slice(0, MOST)
    .map((each) => ({ ...each, typed }));
}
