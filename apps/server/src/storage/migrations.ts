import { fileURLToPath } from "node:url";
import { InputError } from "@toolroom/model";
import { sql } from "drizzle-orm";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import { type Database, rowsOf } from "./database.ts";

export const MIGRATIONS_FOLDER = fileURLToPath(new URL("../../../../drizzle", import.meta.url));

/** Any numbers that other programs are unlikely to lock: "tool" and "room" in ASCII. */
export const IN_USE_LOCK = 0x746f6f6c;
export const MIGRATION_LOCK = 0x726f6f6d;

/** A schema's version is the time stamp of its last migration, and 0 before the first. */
export const migrationsTo = (version = Infinity): MigrationMeta[] =>
  readMigrationFiles({ migrationsFolder: MIGRATIONS_FOLDER }).filter(({ folderMillis }) => folderMillis <= version);

export const isFromNewerRelease = (version: number): boolean =>
  migrationsTo().every(({ folderMillis }) => folderMillis < version);

/** Throws an InputError for one that this release does not know. */
export async function schemaVersion(db: Database): Promise<number> {
  const [{ found }] = await rowsOf<{ found: boolean }>(
    db,
    sql`select to_regclass('drizzle.__drizzle_migrations') is not null as found`,
  );
  if (!found) return 0;
  const [{ last }] = await rowsOf<{ last: string | null }>(
    db,
    sql`select max(created_at)::text as last from drizzle.__drizzle_migrations`,
  );
  if (isFromNewerRelease(Number(last)))
    throw new InputError("The database has been upgraded by a newer Toolroom. Upgrade this one too.");
  return Number(last);
}

/**
 * Call within a transaction. It keeps the books as Drizzle's own migrator does, which can neither wait for another
 * process that is migrating, nor stop at the version of a backup.
 */
export async function migrate(tx: Database, version?: number): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`);
  const current = await schemaVersion(tx);
  if (current === 0) {
    await tx.execute(sql`create schema if not exists drizzle`);
    await tx.execute(
      sql`create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`,
    );
  }
  for (const { sql: statements, hash, folderMillis } of migrationsTo(version)) {
    if (folderMillis <= current) continue;
    for (const statement of statements) await tx.execute(sql.raw(statement));
    await tx.execute(
      sql`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`,
    );
  }
}
