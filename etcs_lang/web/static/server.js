// The JSON API. A refusal becomes an Error with the server's words.

export const UNKNOWN_INPUT = 409;
export const OVERTAKEN = 410;

export async function ask(route, body, query = {}) {
  const isRaw = typeof body === "string" || body instanceof Blob;
  const request = body === undefined ? {} : { method: "POST", body: isRaw ? body : JSON.stringify(body) };
  const response = await fetch(`api/${route}?${new URLSearchParams(query)}`, request).catch(() => {
    throw new Error("The inspector's server does not answer. Is etcs serve still running?");
  });
  const answer = await response.json().catch(() => ({ error: `The server answered with status ${response.status}.` }));
  if (!response.ok) throw Object.assign(new Error(answer.error), { status: response.status, findings: answer.findings });
  return answer;
}

// For answers that may overtake each other: only that of the latest call counts, and the others give null.
export function latestOnly() {
  let latest = 0;
  return async (promise) => {
    const mine = ++latest;
    try {
      const answer = await promise;
      return mine === latest ? answer : null;
    } catch (error) {
      if (mine === latest) throw error;
      return null;
    }
  };
}
