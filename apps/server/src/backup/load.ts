import { InputError } from "@toolroom/model";
import { sql } from "drizzle-orm";
import { type Database, rowsOf } from "../storage/database.ts";
import { IN_USE_LOCK, migrate, schemaVersion } from "../storage/migrations.ts";
import { type Row, readBackup, type Table, Totals } from "./format.ts";
import { contentsOf, fixNotation, madeBy, sizeOf, tablesOf } from "./tables.ts";

const BATCH_BYTES = 4 * 1024 * 1024;
const BATCH_ROWS = 500;

/** A server that has only been started has made its tables and a secret. Anything more is someone's work. */
async function clearUnused(tx: Database): Promise<void> {
  const [{ won }] = await rowsOf<{ won: boolean }>(tx, sql`select pg_try_advisory_xact_lock(${IN_USE_LOCK}) as won`);
  if (!won) throw new InputError("Servers or workers are using the database at DATABASE_URL. Stop them first.");
  const version = await schemaVersion(tx);
  if (version === 0) return;
  for (const { table } of await tablesOf(tx, version)) {
    if (table === "secrets" || (await rowsOf(tx, sql`select 1 from ${sql.identifier(table)} limit 1`)).length === 0)
      continue;
    throw new InputError(
      "This database already holds accounts or projects, and a restore never overwrites. " +
        "Give it a new DATA_DIR, or an empty database at DATABASE_URL.",
    );
  }
  for (const name of madeBy(version, "TABLE"))
    await tx.execute(sql`drop table if exists ${sql.identifier(name)} cascade`);
  for (const name of madeBy(version, "FUNCTION"))
    await tx.execute(sql`drop function if exists ${sql.identifier(name)}`);
  await tx.execute(sql`delete from drizzle.__drizzle_migrations`);
}

/** Gathers one table's rows into statements. */
class Inserter {
  private rows: Row[] = [];
  private bytes = 0;

  constructor(
    private readonly tx: Database,
    private readonly table: Table,
    private readonly types: string[],
  ) {}

  static async into(tx: Database, table: Table): Promise<Inserter> {
    const found = await rowsOf<{ name: string; type: string }>(
      tx,
      sql`select attname::text as name, format_type(atttypid, atttypmod) as type from pg_attribute
          where attrelid = quote_ident(${table.table})::regclass`,
    );
    return new Inserter(
      tx,
      table,
      table.columns.map((column) => found.find(({ name }) => name === column)?.type ?? "text"),
    );
  }

  async add(row: Row): Promise<void> {
    this.bytes += sizeOf(row);
    if (this.rows.push(row) >= BATCH_ROWS || this.bytes >= BATCH_BYTES) await this.flush();
  }

  async flush(): Promise<void> {
    const { table, columns } = this.table;
    const values = this.rows.map((row) => row.map((value, i) => sql`${value}::text::${sql.raw(this.types[i])}`));
    if (values.length > 0)
      await this.tx.execute(
        sql`insert into ${sql.identifier(table)} ${columns.map((column) => sql.identifier(column))}
            overriding system value values ${sql.join(
              values.map((row) => sql`${row}`),
              sql`, `,
            )}`,
      );
    [this.rows, this.bytes] = [[], 0];
  }
}

/**
 * Fills an unused database, in one transaction: makes the tables as they were, inserts the rows, reads them back to
 * compare, and then migrates as an upgrade would.
 */
export const loadBackup = (db: Database, path: string): Promise<void> =>
  db.transaction(async (tx) => {
    await clearUnused(tx);
    await fixNotation(tx);
    let tables: Table[] = [];
    const loaded: Table[] = [];
    let inserter: Inserter | undefined;
    for await (const line of readBackup(path)) {
      if (Array.isArray(line)) {
        await inserter?.add(line);
        continue;
      }
      await inserter?.flush();
      if ("schema" in line) {
        await migrate(tx, line.schema);
        tables = await tablesOf(tx, line.schema);
      } else if ("table" in line) {
        if (!tables.some(({ table }) => table === line.table))
          throw new InputError(`${path} is damaged: Toolroom has no table ${line.table}.`);
        loaded.push(line);
        inserter = await Inserter.into(tx, line);
      } else {
        const totals = new Totals();
        for await (const stored of contentsOf(tx, loaded)) totals.add(stored);
        const table = totals.differsFrom(line.totals);
        if (table)
          throw new InputError(`The table ${table} did not read back as ${path} has it. Nothing was restored.`);
        for (const [name, last] of Object.entries(line.sequences))
          await tx.execute(sql`select setval(quote_ident(${name})::regclass, ${last}::text::bigint)`);
      }
    }
    await migrate(tx);
  });
