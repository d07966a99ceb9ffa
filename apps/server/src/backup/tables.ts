import { sql } from "drizzle-orm";
import { type Database, rowsOf } from "../storage/database.ts";
import { migrationsTo } from "../storage/migrations.ts";
import type { Row, Table } from "./format.ts";

/** What can be made again, or means nothing later. */
const PASSING = new Set(["computed", "workers", "rate_limits"]);
/** Rows are fetched in batches of about this size, going by the last batch. */
const BATCH_BYTES = 4 * 1024 * 1024;
const MOST_ROWS = 200;

/** What the migrations up to a version have made. Anything else in the database is someone else's. */
export function madeBy(version: number, kind: "TABLE" | "FUNCTION"): string[] {
  const text = migrationsTo(version)
    .flatMap(({ sql }) => sql)
    .join("\n");
  return [...text.matchAll(new RegExp(`CREATE ${kind} "(\\w+)"`, "g"))].map(([, name]) => name);
}

/** Has values written and read in one way, whatever the server's own settings. Lasts for the transaction. */
export async function fixNotation(tx: Database): Promise<void> {
  const settings = ["timezone = 'UTC'", "datestyle = 'ISO'", "bytea_output = 'hex'", "extra_float_digits = 3"];
  for (const setting of settings) await tx.execute(sql.raw(`set local ${setting}`));
}

/** Those that a backup holds, each after the tables that it refers to. */
export async function tablesOf(tx: Database, version: number): Promise<Table[]> {
  const found = await rowsOf<Table & { needs: string[] }>(
    tx,
    sql`select c.relname::text as table,
          array(select attname::text from pg_attribute
                where attrelid = c.oid and attnum > 0 and not attisdropped order by attnum) as columns,
          array(select r.relname::text from pg_constraint k join pg_class r on r.oid = k.confrelid
                where k.conrelid = c.oid and r.oid <> c.oid) as needs
        from pg_class c where c.relkind = 'r' and c.relnamespace = current_schema()::regnamespace order by 1`,
  );
  const ordered = new Map<string, Table>();
  const place = (name: string) => {
    const each = found.find(({ table }) => table === name);
    if (!each || ordered.has(name) || PASSING.has(name)) return;
    each.needs.forEach(place);
    ordered.set(name, { table: name, columns: each.columns });
  };
  madeBy(version, "TABLE").forEach(place);
  return [...ordered.values()];
}

/** Each table's start, and then its rows. Call within a transaction, after `fixNotation`. */
export async function* contentsOf(tx: Database, tables: Table[]): AsyncGenerator<Table | Row> {
  for (const { table, columns } of tables) {
    yield { table, columns };
    const values = sql.join(
      columns.map((column) => sql`${sql.identifier(column)}::text`),
      sql`, `,
    );
    await tx.execute(sql`declare contents no scroll cursor for select ${values} from ${sql.identifier(table)}`);
    for (let count = 1; ; ) {
      const found = await rowsOf<Record<string, string | null>>(tx, sql.raw(`fetch ${count} from contents`));
      if (found.length === 0) break;
      const rows = found.map((row) => columns.map((column) => row[column]));
      yield* rows;
      const largest = Math.max(...rows.map(sizeOf));
      count = Math.min(Math.ceil(BATCH_BYTES / largest), 2 * count, MOST_ROWS);
    }
    await tx.execute(sql`close contents`);
  }
}

export const sizeOf = (row: Row): number => row.reduce((sum, value) => sum + (value?.length ?? 0) + 1, 0);

/** Where each counter of ids stands. The rows would not tell: the log's newest may have been folded away. */
export async function sequencesOf(tx: Database, tables: Table[]): Promise<Record<string, string>> {
  const rows = await rowsOf<{ name: string; last: string }>(
    tx,
    sql`select sequencename::text as name, last_value::text as last from pg_sequences
        where schemaname = current_schema() and last_value is not null`,
  );
  const own = rows.filter(({ name }) => tables.some(({ table }) => name === `${table}_id_seq`));
  return Object.fromEntries(own.map(({ name, last }) => [name, last]));
}
