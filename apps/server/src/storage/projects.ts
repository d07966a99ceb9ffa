import { and, desc, eq, isNull } from "drizzle-orm";
import { grantAsset, type StoredFile } from "./assets.ts";
import type { Database } from "./database.ts";
import { isId } from "./ids.ts";
import { documentSnapshots, projects } from "./schema.ts";

export type Project = typeof projects.$inferSelect;

interface NewProject {
  id: string;
  ownerId: string;
  name: string;
  /** The document, as a Yjs update. */
  state: Uint8Array;
  files: StoredFile[];
}

export const createProject = (db: Database, { state, files, ...project }: NewProject): Promise<void> =>
  db.transaction(async (tx) => {
    await tx.insert(projects).values(project);
    await tx.insert(documentSnapshots).values({ projectId: project.id, state });
    for (const file of files) await grantAsset(tx, project.id, file);
  });

/** A deleted project is not found. */
export async function findProject(db: Database, id: string): Promise<Project | undefined> {
  if (!isId(id)) return undefined;
  const [project] = await db
    .select()
    .from(projects)
    .where(and(eq(projects.id, id), isNull(projects.deletedAt)));
  return project;
}

export const listProjects = (db: Database, ownerId: string) =>
  db
    .select({ id: projects.id, name: projects.name, updatedAt: projects.updatedAt })
    .from(projects)
    .where(and(eq(projects.ownerId, ownerId), isNull(projects.deletedAt)))
    .orderBy(desc(projects.updatedAt));

export async function markDeleted(db: Database, id: string): Promise<void> {
  await db.update(projects).set({ deletedAt: new Date() }).where(eq(projects.id, id));
}
