import { guestAuthor, objectIdOf } from "@toolroom/model";
import type { Database } from "../storage/database.ts";
import type { Link } from "../storage/links.ts";
import { type DecisionRow, findVersion, listVersions, type VersionRow } from "../storage/versions.ts";
import type { Grant } from "./access.ts";
import { Refusal } from "./refusal.ts";

/* `Access` lets a caller onto a route. These say how much of the project the route may then show. */

/** The version that a caller gets by asking for `asked`. None is the live design. */
export async function versionFor(db: Database, grant: Grant, asked?: string): Promise<VersionRow | undefined> {
  const { project, rights, link } = grant;
  // A customer never sees the live design: with no version of its own, their link shows the newest.
  const own = link?.version ?? (link?.role === "approve" ? (await listVersions(db, project.id))[0]?.id : undefined);
  if (link?.role === "approve" && !own) throw new Refusal(404, "No version has been named yet.");
  if (asked !== undefined && asked !== own && !rights.includes("view"))
    throw new Refusal(403, "This link is not for that version.");
  const id = asked ?? own;
  const version = id === undefined ? undefined : await findVersion(db, project.id, id);
  if (id !== undefined && !version) throw new Refusal(404, "This project has no such version.");
  return version;
}

export const showsPart = (link: Link | undefined, part: string): boolean =>
  !link?.parts || link.parts.includes(part) || link.parts.includes(objectIdOf(part));

/** The link to whose threads a caller is confined. The team has them all. */
export const threadsOf = ({ rights, link }: Grant): string | undefined =>
  rights.includes("view") ? undefined : link?.id;

/** The link to whose prices a caller is confined. Only members have them all. */
export const quotesOf = ({ link }: Grant): string | undefined => link?.id;

/** The team reads every decision, and a customer those given through their own link. */
export const readsDecision = ({ rights, link }: Grant, decision: DecisionRow): boolean =>
  rights.includes("view") || decision.link === link?.id;

/** Approval links that were made for the same name are one customer's. */
export const customerOf = ({ label }: Link): string => label?.toLowerCase() ?? "";

/** Whom the server holds responsible for an edit or a comment. */
export interface Author {
  /** The account or the link. */
  id: string;
  name: string;
}

const plain = (name: string): string =>
  name
    .slice(0, 80)
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, " ")
    .trim();

export function authorOf({ link, session }: Grant, claimed = ""): Author {
  if (!link) return { id: session?.userId ?? "", name: plain(session?.name ?? "") };
  return { id: link.id, name: guestAuthor(plain(claimed) || plain(session?.name ?? "") || "Guest", link) };
}
