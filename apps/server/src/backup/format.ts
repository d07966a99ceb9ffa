import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError, messageOf } from "@toolroom/model";
import { z } from "zod";
import { isFromNewerRelease } from "../storage/migrations.ts";

/*
 * A backup is gzipped JSON, a value on each line: the header; for each table its start and then its rows, each an
 * array of the values as Postgres writes them; and the end. Either database reads what either has written.
 */

export const BACKUP_FORMAT = 1;

const headerSchema = z.object({ toolroomBackup: z.number(), schema: z.number(), at: z.string() });
const tableSchema = z.object({ table: z.string(), columns: z.array(z.string()) });
const rowSchema = z.array(z.string().nullable());
const totalsSchema = z.record(z.string(), z.object({ rows: z.number(), digest: z.string() }));
const endSchema = z.object({ totals: totalsSchema, sequences: z.record(z.string(), z.string()) });
const lineSchema = z.union([rowSchema, tableSchema, endSchema]);

export type Header = z.infer<typeof headerSchema>;
export type Table = z.infer<typeof tableSchema>;
export type Row = z.infer<typeof rowSchema>;
export type Line = z.infer<typeof lineSchema>;

export interface BackupSummary {
  /** When it was made, in ISO 8601. */
  at: string;
  /** The number of rows in each table. */
  rows: Record<string, number>;
}

/** Counts and digests the rows of each table. A sum of hashes, since two databases give rows in different orders. */
export class Totals {
  private readonly tables = new Map<string, { rows: number; sum: bigint }>();
  private current = { rows: 0, sum: 0n };

  add(line: Table | Row): void {
    if (Array.isArray(line)) {
      this.current.rows++;
      this.current.sum += BigInt(`0x${createHash("sha256").update(JSON.stringify(line)).digest("hex")}`);
    } else {
      this.current = { rows: 0, sum: 0n };
      this.tables.set(line.table, this.current);
    }
  }

  get all(): z.infer<typeof totalsSchema> {
    return Object.fromEntries(
      [...this.tables].map(([table, { rows, sum }]) => [table, { rows, digest: sum.toString(16) }]),
    );
  }

  /** The first table that is not as expected. */
  differsFrom(expected: Totals["all"]): string | undefined {
    const { all } = this;
    return Object.keys({ ...all, ...expected }).find(
      (table) => all[table]?.digest !== expected[table]?.digest || all[table].rows !== expected[table].rows,
    );
  }
}

async function* valuesIn(path: string): AsyncGenerator<unknown> {
  const input = pipeline(createReadStream(path), createGunzip(), () => {});
  try {
    for await (const line of createInterface({ input })) yield JSON.parse(line);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new InputError(
      code.startsWith("E")
        ? `Cannot read ${path}: ${messageOf(error)}`
        : `${path} is damaged, or is not a Toolroom backup: ${messageOf(error)}.`,
    );
  } finally {
    input.destroy();
  }
}

/** Gives the header and then each line. Throws an InputError, at the latest after the last, unless it is whole. */
export async function* readBackup(path: string): AsyncGenerator<Header | Line> {
  const damaged = (how: string) => new InputError(`${path} is damaged: ${how}.`);
  const totals = new Totals();
  let [header, hasEnded]: [Header | undefined, boolean] = [undefined, false];
  for await (const value of valuesIn(path)) {
    if (!header) {
      header = headerSchema.safeParse(value).data;
      if (!header) break;
      if (header.toolroomBackup > BACKUP_FORMAT || isFromNewerRelease(header.schema))
        throw new InputError(`${path} is from a newer Toolroom. Upgrade this one first.`);
      yield header;
      continue;
    }
    const line = lineSchema.safeParse(value).data;
    if (!line || hasEnded) throw damaged("it has a line that does not belong");
    if ("totals" in line) {
      const table = totals.differsFrom(line.totals);
      if (table) throw damaged(`the table ${table} is not as it was written`);
      hasEnded = true;
    } else totals.add(line);
    yield line;
  }
  if (!header) throw new InputError(`${path} is not a Toolroom backup.`);
  if (!hasEnded) throw damaged("its end is missing");
}
