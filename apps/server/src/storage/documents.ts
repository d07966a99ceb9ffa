import { and, eq, gt, lt, lte } from "drizzle-orm";
import type { Database } from "./database.ts";
import { type NewEntry, record } from "./history.ts";
import { documentSnapshots, documentUpdates, projects } from "./schema.ts";

/** A row of the log, or the snapshot under the id of the last row that it contains. */
export interface StoredUpdate {
  id: number;
  update: Uint8Array;
}

interface Commit {
  update: Uint8Array;
  /** The document's, after the update. */
  name: string;
  entries?: NewEntry[];
  /** An earlier attempt failed, perhaps only in its answer. */
  isRetry?: boolean;
}

/** Less than any id: to read all of a document. */
export const BEGINNING = -1;

export interface DocumentStore {
  /** All that has been committed after that id, in order. */
  read(projectId: string, after: number): Promise<StoredUpdate[]>;
  /** Resolves to the new row's id once it is committed, and to nothing if the project has been erased. */
  append(projectId: string, commit: Commit): Promise<number | undefined>;
  /** Replaces the snapshot by one that contains every row up to its id, and drops those rows. */
  fold(projectId: string, snapshot: StoredUpdate, name: string): Promise<void>;
}

/**
 * Locks the project until the transaction ends. Ids are drawn under this lock, so within one project they are in the
 * order of the commits, and a reader who has seen one has missed none before it.
 */
async function lock(tx: Database, projectId: string, name: string, updatedAt?: Date): Promise<boolean> {
  const found = await tx
    .update(projects)
    // Postgres refuses a NUL in text, and a name must never stop a document from being saved.
    .set({ name: name.replaceAll("\0", ""), updatedAt })
    .where(eq(projects.id, projectId))
    .returning({ id: projects.id });
  return found.length > 0;
}

export const documentStore = (db: Database): DocumentStore => ({
  // One statement, so that a fold is seen either whole or not at all.
  async read(projectId, after) {
    const rows = await db
      .select({ id: documentSnapshots.foldedTo, update: documentSnapshots.state })
      .from(documentSnapshots)
      .where(and(eq(documentSnapshots.projectId, projectId), gt(documentSnapshots.foldedTo, after)))
      .unionAll(
        db
          .select({ id: documentUpdates.id, update: documentUpdates.update })
          .from(documentUpdates)
          .where(and(eq(documentUpdates.projectId, projectId), gt(documentUpdates.id, after))),
      );
    return rows.sort((a, b) => a.id - b.id);
  },

  append: (projectId, { update, name, entries = [], isRetry = false }) =>
    db.transaction(async (tx) => {
      if (!(await lock(tx, projectId, name, new Date()))) return undefined;
      const [{ id }] = await tx
        .insert(documentUpdates)
        .values({ projectId, update })
        .returning({ id: documentUpdates.id });
      await record(tx, projectId, entries, isRetry);
      return id;
    }),

  fold: (projectId, { id, update }, name) =>
    db.transaction(async (tx) => {
      await lock(tx, projectId, name);
      // Another server may have folded further.
      await tx
        .update(documentSnapshots)
        .set({ state: update, foldedTo: id })
        .where(and(eq(documentSnapshots.projectId, projectId), lt(documentSnapshots.foldedTo, id)));
      await tx
        .delete(documentUpdates)
        .where(and(eq(documentUpdates.projectId, projectId), lte(documentUpdates.id, id)));
    }),
});
