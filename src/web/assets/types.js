// What the server sends and takes. Only the type checker reads this file.

/**
 * @typedef {object} View The draft at one revision.
 * @property {number} revision
 * @property {string} file
 * @property {boolean} isSaved
 * @property {boolean} hasChangedOnDisk
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {string[]} solvers
 * @property {string} solver
 * @property {boolean} hasReading
 * @property {number} analysed
 * @property {number} clauses
 * @property {string} [focus] The block that was just added.
 * @property {string} [copy] The file that a copy was saved to.
 * @property {string[]} [notes] What an import could not take as it is.
 * @property {Block[]} blocks
 */

/**
 * @typedef {object} Block
 * @property {string} id
 * @property {string | null} number
 * @property {string} cite
 * @property {number} depth
 * @property {number} under How many of the next blocks stand under it, and move with it.
 * @property {{rule: string, reason: string}[]} waivers
 * @property {boolean} hasLogic
 * @property {Run[] | null} title
 * @property {{level: number, runs: Run[]} | null} heading
 * @property {{marker: string | null, runs: Run[]}[]} paragraphs
 * @property {string} text
 * @property {Field[]} fields
 * @property {string[]} objects
 * @property {string[]} assignments
 * @property {Condition[]} checks
 * @property {Problem[]} problems
 * @property {Suggestion[]} suggestions
 */

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} left
 * @property {string} label
 * @property {string | null} help
 * @property {string} control
 * @property {string[]} values
 * @property {Choice[]} choices
 * @property {boolean} isRequired
 * @property {boolean} [isDefault] In a suggestion: the value was not found in the text.
 */

/**
 * @typedef {object} Problem
 * @property {"objects" | "assignments" | "checks" | "text"} list
 * @property {number} index
 * @property {number} start
 * @property {number} end
 * @property {string} severity
 * @property {string} message
 */

/**
 * @typedef {object} Check
 * @property {number} revision
 * @property {boolean} isComplete
 * @property {string} tally
 * @property {string[]} failures
 * @property {number} milliseconds
 * @property {Finding[]} findings
 * @property {{when: string, description: string, block: string | null}[] | null} execution
 */

/**
 * @typedef {object} Finding
 * @property {string} rule
 * @property {string} headline
 * @property {string} severity
 * @property {string} message
 * @property {string | null} claim
 * @property {string[]} blocks
 * @property {boolean} canWaive
 * @property {string | null} [waiver]
 */

/**
 * @typedef {object} LibraryClause
 * @property {string} name
 * @property {string} title
 * @property {string} category
 * @property {string} summary
 * @property {string} text
 * @property {string[]} needs
 * @property {Field[]} parameters
 */

/**
 * @typedef {object} Reply The answer to a question.
 * @property {{heading: string, items: Item[]}[] | null} sheet Null where there is no answer.
 * @property {Finding[]} findings
 * @property {string[]} failures
 * @property {[string, string][]} [unreadable] Each assumption that cannot be used, and why.
 */

/** @typedef {{text: string, block: string | null, details: string[]}} Item */
/** @typedef {{id: number, text: string, notes: string[]}} Offer */
/** @typedef {{finding: number, offers: Offer[], whyNone: string | null, undecided: string | null}} Repairs */
/** @typedef {Vocabulary & Record<"warranties" | "claims" | "unknowns", Choice[]>} Assumable */
/** @typedef {{text: string, isBlank?: boolean, field?: number, setIn?: string}} Run */
/** @typedef {{value: string, label: string}} Choice */
/** @typedef {{holds: string, message: string}} Condition */
/** @typedef {{clause: string, title: string, summary: string, parameters: Field[]}} Suggestion */
/** @typedef {{name: string, title: string, summary: string}} Template */
/** @typedef {{clauses: LibraryClause[], templates: Template[]}} Library */
/** @typedef {{names: {name: string, type: string, attributes: string[]}[], types: string[]}} Vocabulary */

/**
 * @typedef {{op: "set-field", block: string, left: string, values: string[]}
 *   | {op: "set-text", block: string, lang: string, text: string}
 *   | {op: "set-logic", block: string, objects: string[], assignments: string[], checks: Condition[]}
 *   | {op: "add-clause", clause: string, after: string | null, values: Record<string, string>}
 *   | {op: "add-text", after: string | null}
 *   | {op: "move", block: string, after: string | null}
 *   | {op: "remove", block: string}
 *   | {op: "use-template", name: string}
 *   | {op: "accept", block: string, suggestion: number, values: Record<string, string>}
 *   | {op: "dismiss", block: string, suggestion: number}
 *   | {op: "unwaive", block: string, waiver: number}
 *   | {op: "waive", block: string, rule: string, claim: string | null, reason: string}} Edit
 */
