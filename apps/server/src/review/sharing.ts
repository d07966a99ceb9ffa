import { InputError, partyOf } from "@toolroom/model";
import { and, eq, isNotNull } from "drizzle-orm";
import type { Grant } from "../access/access.ts";
import { showsPart } from "../access/scope.ts";
import type { Services } from "../services.ts";
import type { Database } from "../storage/database.ts";
import { comments, threads } from "../storage/schema-review.ts";
import type { ThreadRow } from "../storage/threads.ts";
import { assigneesFor } from "./discussion.ts";

/* Each gives what was done, in the words of the inbox. */

/** The suppliers' links that have written in a thread. */
async function writersOf(db: Database, { id }: ThreadRow): Promise<(string | null)[]> {
  const where = and(eq(comments.threadId, id), isNotNull(comments.link));
  return (await db.selectDistinct({ link: comments.link }).from(comments).where(where)).map(({ link }) => link);
}

/** A supplier who can no longer read a thread is not left as its assignee. */
const assigneeLeft = ({ assignee, link }: ThreadRow) => (assignee === link ? null : assignee);

/** What one supplier has written never reaches another. A new link that is made for the same name is the same supplier. */
export async function share(given: Services & Grant, thread: ThreadRow, linkId: string): Promise<string> {
  const { db } = given;
  const link = (await assigneesFor(db, given)).suppliers.find(({ id }) => id === linkId);
  if (!link) throw new InputError("This project has no such supplier's link, or it has ended.");
  const [party, writers] = [partyOf(link), await writersOf(db, thread)];
  const isNamesake = writers.length > 0 && link.label?.toLowerCase() === thread.party?.toLowerCase();
  if (thread.party !== null && thread.link !== link.id && !writers.includes(link.id) && !isNamesake)
    throw new InputError(`This thread is with ${thread.party}, and no other supplier may read it.`);
  if (!showsPart(link, thread.pin.part)) throw new InputError(`The link of ${party} does not show this part.`);
  const assignee = thread.link === link.id ? thread.assignee : assigneeLeft(thread);
  await db.update(threads).set({ link: link.id, party, assignee }).where(eq(threads.id, thread.id));
  return `shared a thread with ${party}`;
}

export async function unshare({ db }: Services, thread: ThreadRow): Promise<string> {
  if (thread.link === null) throw new InputError("This thread is not shared.");
  const party = (await writersOf(db, thread)).length > 0 ? thread.party : null;
  await db
    .update(threads)
    .set({ link: null, party, assignee: assigneeLeft(thread) })
    .where(eq(threads.id, thread.id));
  return `stopped sharing a thread with ${thread.party}`;
}
