import type { Change } from "@toolroom/model";
import { and, desc, eq, getTableColumns, lt, sql } from "drizzle-orm";
import type { Database } from "./database.ts";
import { history } from "./schema-review.ts";

/** A drag, or typing, is one entry while its edits follow each other this closely. */
const RUN_MS = 1500;
const PAGE = 50;
/** How many entries other servers may have added between two attempts at one commit. */
const LOOK_BACK = 10_000;
const ROWS_A_STATEMENT = 500;

export type NewEntry = Pick<typeof history.$inferInsert, "author" | "name" | "note" | "changes"> & { key: string };

const fieldOf = ({ object, path }: Change): string => `${object} ${path}`;

/** The two as one run of edits, unless they are not about the same fields, or the second takes the first back. */
function joined(first: Change[], second: Change[]): Change[] | undefined {
  const earlier = new Map(first.map((change) => [fieldOf(change), change]));
  const isRun =
    [...first, ...second].every(({ kind }) => kind === "changed") &&
    second.every((change) => earlier.has(fieldOf(change)));
  if (!isRun) return undefined;
  for (const change of second) {
    const from = earlier.get(fieldOf(change))?.from;
    if (from !== undefined && from === change.to) return undefined;
    earlier.set(fieldOf(change), { ...change, from });
  }
  return [...earlier.values()];
}

/** The entries that no earlier attempt has written. An attempt is all of the first so many. */
async function unwritten(db: Database, projectId: string, entries: NewEntry[]): Promise<NewEntry[]> {
  const rows = await db
    .select({ key: history.key })
    .from(history)
    .where(eq(history.projectId, projectId))
    .orderBy(desc(history.id))
    .limit(entries.length + LOOK_BACK);
  const keys = new Set(rows.map(({ key }) => key));
  return entries.slice(entries.findLastIndex(({ key }) => keys.has(key)) + 1);
}

/** Call with the project locked. */
export async function record(db: Database, projectId: string, all: NewEntry[], isRetry: boolean): Promise<void> {
  const entries = isRetry ? await unwritten(db, projectId, all) : all;
  if (entries.length === 0) return;
  const at = new Date();
  const [stored] = await listHistory(db, projectId, { limit: 1 });
  const running = stored && +at - +stored.at < RUN_MS ? { ...stored, key: "" } : undefined;
  const added: NewEntry[] = [];
  for (const entry of entries) {
    const last = added.at(-1) ?? running;
    const goesOn = last?.author === entry.author && last.name === entry.name && !last.note && !entry.note;
    const changes = goesOn && joined(last.changes, entry.changes);
    if (changes) Object.assign(last, { changes, key: entry.key });
    else added.push({ ...entry });
  }
  if (running?.key)
    await db.update(history).set({ changes: running.changes, key: running.key, at }).where(eq(history.id, running.id));
  for (let start = 0; start < added.length; start += ROWS_A_STATEMENT)
    await db
      .insert(history)
      .values(added.slice(start, start + ROWS_A_STATEMENT).map((entry) => ({ ...entry, projectId, at })));
}

const { key: _key, ...told } = getTableColumns(history);

/** Newest first. */
export const listHistory = (
  db: Database,
  projectId: string,
  { before, object, limit = PAGE }: { before?: number; object?: string; limit?: number },
) =>
  db
    .select(told)
    .from(history)
    .where(
      and(
        eq(history.projectId, projectId),
        before === undefined ? undefined : lt(history.id, before),
        // Quotes within a JSON string are escaped, so no label can pass for this.
        object === undefined ? undefined : sql`strpos(${history.changes}, ${`"object":${JSON.stringify(object)}`}) > 0`,
      ),
    )
    .orderBy(desc(history.id))
    .limit(limit);
