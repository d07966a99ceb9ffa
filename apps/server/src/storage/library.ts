import type { BaseFamily, CatalogItem, Library, PlasticGrade, PriceTable } from "@toolroom/model";
import { and, eq, sql } from "drizzle-orm";
import type { Database } from "./database.ts";
import { libraryEntries } from "./schema.ts";

type Kind = (typeof libraryEntries.$inferSelect)["kind"];

export async function readLibrary(db: Database, ownerId: string): Promise<Library> {
  const rows = await db
    .select()
    .from(libraryEntries)
    .where(eq(libraryEntries.ownerId, ownerId))
    .orderBy(libraryEntries.key);
  const contents = <T>(kind: Kind): T[] =>
    rows.filter((row) => row.kind === kind).map(({ content }) => JSON.parse(content));
  return {
    bases: contents<BaseFamily>("base"),
    items: contents<CatalogItem>("item"),
    grades: contents<PlasticGrade>("grade"),
    prices: contents<PriceTable>("prices"),
  };
}

/** Whether it was added. It is not if the key is taken. */
export async function addEntry(
  db: Database,
  ownerId: string,
  kind: Kind,
  key: string,
  content: object,
): Promise<boolean> {
  const added = await db
    .insert(libraryEntries)
    .values({ ownerId, kind, key, content: JSON.stringify(content) })
    .onConflictDoNothing()
    .returning({ key: libraryEntries.key });
  return added.length > 0;
}

/** Adds the entries, or replaces those with their keys, all or none. */
export async function putEntries(
  db: Database,
  ownerId: string,
  kind: Kind,
  entries: [key: string, content: object][],
): Promise<void> {
  await db
    .insert(libraryEntries)
    .values(entries.map(([key, content]) => ({ ownerId, kind, key, content: JSON.stringify(content) })))
    .onConflictDoUpdate({
      target: [libraryEntries.ownerId, libraryEntries.kind, libraryEntries.key],
      set: { content: sql`excluded.content` },
    });
}

/** Whether there was such an entry. */
export async function removeEntry(db: Database, ownerId: string, kind: Kind, key: string): Promise<boolean> {
  if (key.includes("\0")) return false;
  const where = and(eq(libraryEntries.ownerId, ownerId), eq(libraryEntries.kind, kind), eq(libraryEntries.key, key));
  return (await db.delete(libraryEntries).where(where).returning({ key: libraryEntries.key })).length > 0;
}
