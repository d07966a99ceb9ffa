import { extended, type MachinedSetup, type Numbering, UNNUMBERED } from "@toolroom/cam";
import { eq } from "drizzle-orm";
import { parentOf } from "./branches.ts";
import type { Database } from "./database.ts";
import { ncNumbers } from "./schema-nc.ts";

async function holderOf(db: Database, project: string): Promise<string> {
  const parent = await parentOf(db, project);
  return parent ? holderOf(db, parent.id) : project;
}

/** The numbers that have been given so far. A branch shares its parent's. */
export async function readNumbering(db: Database, project: string): Promise<Numbering> {
  const isOwn = eq(ncNumbers.projectId, await holderOf(db, project));
  const [stored] = await db.select().from(ncNumbers).where(isOwn);
  return stored?.numbering ?? UNNUMBERED;
}

/** The project's numbers, with new ones for whatever these programs are the first to use. */
export async function numberingFor(db: Database, project: string, machined: MachinedSetup[]): Promise<Numbering> {
  if (machined.length === 0) return UNNUMBERED;
  const projectId = await holderOf(db, project);
  const isOwn = eq(ncNumbers.projectId, projectId);
  return db.transaction(async (tx) => {
    await tx.insert(ncNumbers).values({ projectId, numbering: UNNUMBERED }).onConflictDoNothing();
    // Locked, so that two downloads at once cannot give one number to two tools.
    const [stored] = await tx.select().from(ncNumbers).where(isOwn).for("update");
    const numbering = extended(stored.numbering, machined);
    if (numbering !== stored.numbering) await tx.update(ncNumbers).set({ numbering }).where(isOwn);
    return numbering;
  });
}
