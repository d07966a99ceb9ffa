import { createWriteStream, rmSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { InputError, messageOf } from "@toolroom/model";
import type { Database } from "../storage/database.ts";
import { schemaVersion } from "../storage/migrations.ts";
import { BACKUP_FORMAT, type Header, type Line, Totals } from "./format.ts";
import { contentsOf, fixNotation, sequencesOf, tablesOf } from "./tables.ts";

const lineOf = (value: Header | Line) => `${JSON.stringify(value)}\n`;

async function* linesOf(tx: Database, schema: number): AsyncGenerator<string> {
  yield lineOf({ toolroomBackup: BACKUP_FORMAT, schema, at: new Date().toISOString() });
  const [tables, totals] = [await tablesOf(tx, schema), new Totals()];
  for await (const line of contentsOf(tx, tables)) {
    totals.add(line);
    yield lineOf(line);
  }
  yield lineOf({ totals: totals.all, sequences: await sequencesOf(tx, tables) });
}

/** The database as it is at one moment, to a new file that only its owner can read. A failure leaves no file. */
export async function writeBackup(db: Database, path: string): Promise<void> {
  const write = async (tx: Database) => {
    const schema = await schemaVersion(tx);
    if (schema === 0) throw new InputError("The database holds nothing of Toolroom's. Check DATA_DIR or DATABASE_URL.");
    await fixNotation(tx);
    await pipeline(
      linesOf(tx, schema),
      createGzip({ level: 3 }),
      createWriteStream(path, { flags: "wx", mode: 0o600 }),
    );
  };
  try {
    await db.transaction(write, { isolationLevel: "repeatable read", accessMode: "read only" });
  } catch (error) {
    rmSync(path, { force: true });
    if ((error as NodeJS.ErrnoException).syscall) throw new InputError(`Cannot write the backup: ${messageOf(error)}`);
    throw error;
  }
}
