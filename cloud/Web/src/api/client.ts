const deadlineMs = 20_000;

/** A request that failed, with a message for a person. The status is 0 when no answer came. */
export class RequestError extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** The field of the request that settles it, where the server names one. */
    readonly field?: string,
  ) {
    super(message);
  }

  static from(error: unknown): RequestError {
    return error instanceof RequestError ? error : new RequestError(0, "The server's answer could not be read.");
  }
}

/** A request that may take long, such as an upload, brings a signal of its own. */
export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  let response: Response;
  try {
    response = await fetch(path, { cache: "no-store", signal: AbortSignal.timeout(deadlineMs), ...init });
  } catch {
    throw new RequestError(0, "The server does not answer.");
  }
  if (!response.ok) {
    throw await refusalOf(response);
  }
  return response;
}

type Parameters = Record<string, string | number | null>;

/** The address of a route under /api/v1, as for a download. Parameters that are null are left out. */
export function apiAddress(route: string, parameters: Parameters = {}): string {
  const query = new URLSearchParams(Object.entries(parameters).flatMap(([name, value]) => (value === null ? [] : [[name, `${value}`]])));
  return `/api/v1${route}${query.size > 0 ? "?" : ""}${query.toString()}`;
}

export async function get<T>(route: string, parameters: Parameters = {}): Promise<T> {
  return (await (await request(apiAddress(route, parameters))).json()) as T;
}

export const withJson = (body: object) => ({ headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

/** Sent to the window after each change, so that all that is in view loads again at once. */
export const changedEvent = "reefer-changed";

/** Changes something under /api/v1, and gives the answer, if it has a body. */
export async function send<T = unknown>(method: "POST" | "PUT" | "PATCH" | "DELETE", route: string, body?: object): Promise<T> {
  const json = body && withJson(body);
  const text = await (await request(apiAddress(route), { method, ...json })).text();
  dispatchEvent(new Event(changedEvent));
  return (text === "" ? undefined : JSON.parse(text)) as T;
}

/**
 * Adds the server's time as it was known when the request went out. Ages count from that: against a later reading of an
 * accelerated clock, an answer that is a second old would make a unit look silent.
 */
export const asOf = async <T>(now: string, answer: Promise<T>) => ({ ...(await answer), asOf: now });

export const containerRoute = (id: string) => `/containers/${encodeURIComponent(id)}`;

/** Our errors are RFC 9457 problem details; a proxy's may be anything. */
async function refusalOf(response: Response): Promise<RequestError> {
  const problem = (await response.json().catch(() => null)) as { detail?: unknown; field?: unknown } | null;
  const cause = typeof problem?.detail === "string" ? problem.detail : `The server answered with status ${response.status}.`;
  return new RequestError(response.status, cause, typeof problem?.field === "string" ? problem.field : undefined);
}
