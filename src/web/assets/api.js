// Requests to the program that serves this page.

const token = new URLSearchParams(location.search).get("token") ?? "";
const GONE =
  "clausewise does not answer, so nothing can be checked or saved. " +
  "If it was stopped, run “clausewise serve” again and open the address that it prints.";

class Refusal extends Error {
  /** @param {string} message @param {string} code */
  constructor(message, code) {
    super(message);
    this.code = code;
  }
}

/** @param {unknown} error @param {string} code */
export const isRefusal = (error, code) => error instanceof Refusal && error.code === code;

/**
 * @param {string} route
 * @param {Record<string, string | number>} query
 * @param {object} [body] A file is sent as it is, and anything else as JSON.
 */
export async function request(route, query, body) {
  const search = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
  const isFile = body instanceof Blob;
  const response = await fetch(`/api/${route}?${search}`, {
    method: body ? "POST" : "GET",
    headers: { "X-Token": token, "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => {
    throw new Refusal(GONE, "gone");
  });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  throw new Refusal(
    answer.error ?? `The request failed with status ${response.status}.`,
    answer.code ?? "failed",
  );
}

/** @param {string} route @param {Record<string, string | number>} query */
export const get = async (route, query) => (await request(route, query)).json();

/** @param {string} route @param {object} body @param {Record<string, string | number>} [query] */
export const post = async (route, body, query = {}) => (await request(route, query, body)).json();
