/** The server said no, or could not be reached (status 0). The message is fit to show. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly needsPassword = false,
  ) {
    super(message);
  }

  /** The server has answered, and will answer the same again. */
  get isFinal(): boolean {
    return this.status >= 400 && this.status < 500 && this.status !== 429;
  }
}

export const UNREACHABLE = "The server cannot be reached. Check the connection and try again.";

export interface Call {
  method?: "GET" | "POST" | "DELETE";
  /** A file is sent as it is, anything else as JSON. */
  body?: object;
  token?: string;
  invitation?: string;
  /** Leaves the cookie out. */
  anonymous?: boolean;
  signal?: AbortSignal;
}

export async function send(
  path: string,
  { body, token, invitation, anonymous, signal, method = body ? "POST" : "GET" }: Call = {},
): Promise<Response> {
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  if (invitation) headers.set("Toolroom-Invitation", invitation);
  if (body) headers.set("Content-Type", body instanceof Blob ? "application/octet-stream" : "application/json");
  const payload = body instanceof Blob ? body : body && JSON.stringify(body);
  const response = await fetch(path, {
    method,
    headers,
    body: payload,
    signal,
    credentials: anonymous ? "omit" : "same-origin",
  }).catch((error: unknown) => {
    throw signal?.aborted ? error : new ApiError(0, UNREACHABLE);
  });
  if (response.ok) return response;
  // The sign-in routes say `message`; ours say `error`.
  const refusal: { error?: string; message?: string; needsPassword?: boolean } | null = await response
    .json()
    .catch(() => null);
  throw new ApiError(
    response.status,
    refusal?.error ?? refusal?.message ?? `The server answered ${response.status}.`,
    refusal?.needsPassword,
  );
}

export const json = async <T>(path: string, call?: Call): Promise<T> => (await send(path, call)).json();

/** Saves a response as a file. A plain link would not do, since it cannot carry a token. */
export async function download(path: string, fileName?: string, call?: Call): Promise<void> {
  const response = await send(path, call);
  const given = /filename="(.+?)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1];
  saveBlob(await response.blob(), fileName ?? given ?? "");
}

export function saveBlob(blob: Blob, fileName: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function queryOf(fields: Record<string, string | number | undefined>): string {
  const set = Object.entries(fields).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
  return set.length > 0 ? `?${new URLSearchParams(set)}` : "";
}
