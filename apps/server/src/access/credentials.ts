/** All that a request offers for a decision on access. */
export interface Credentials {
  cookie?: string;
  /** A link's token. */
  token?: string;
  /** A page of another origin made the browser send the request. */
  foreign: boolean;
}

/**
 * Browsers name the page's origin on every write and every socket, and a page cannot change that.
 * A request that names none is a script's. Comparing with `Host` works under any name of the server.
 */
function isForeign(headers: Headers, publicUrl: string | undefined): boolean {
  const origin = headers.get("origin");
  if (origin === null || origin === publicUrl) return false;
  return !URL.canParse(origin) || new URL(origin).host !== headers.get("host")?.toLowerCase();
}

export const credentialsOf = (headers: Headers, publicUrl: string | undefined): Credentials => ({
  cookie: headers.get("cookie") ?? undefined,
  token: headers.get("authorization")?.match(/^Bearer +(\S+)$/i)?.[1],
  foreign: isForeign(headers, publicUrl),
});
