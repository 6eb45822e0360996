/** With this header, the API accepts the sign-in cookie for a change. */
export const PAGE_HEADERS = { "x-pincite-page": "1" };

/** Throws an error whose message is for the person at the page. */
export async function call(method, path, body) {
  const request = { method, headers: PAGE_HEADERS, body: method === "DELETE" ? undefined : JSON.stringify(body) };
  const response = await fetch(`/api/v1${path}`, request).catch(() => {
    throw new Error("The server could not be reached. Check your connection and try again.");
  });
  if (response.ok) return response;
  // A proxy in front of the server fails in words of its own.
  const failure = await response.json().catch(() => undefined);
  throw new Error(failure?.error?.message ?? `The server answered with status ${response.status}. Try again.`);
}

export function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text ?? "" });
}

/** One of our pages, to take parts from. Nothing if the server cannot be reached. */
export function fetchPage(address) {
  return fetch(address)
    .then(async (response) => ({
      ok: response.ok,
      status: response.status,
      page: new DOMParser().parseFromString(await response.text(), "text/html"),
    }))
    .catch(() => undefined);
}
