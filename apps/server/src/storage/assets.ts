import { subtle } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import type { ProductFile } from "@toolroom/model";
import { and, eq } from "drizzle-orm";
import type { Database } from "./database.ts";
import { assets, fileChunks } from "./schema.ts";

/** The embedded database has one connection, so a file passes in pieces, with a turn for edits after each. */
const CHUNK_BYTES = 128 * 1024;

export interface StoredFile {
  hash: string;
  fileName: string;
  size: number;
}

/** Stores the bytes. No project can read them before `grantAsset`. */
export async function storeFile(db: Database, { bytes, fileName }: ProductFile): Promise<StoredFile> {
  const hash = Buffer.from(await subtle.digest("SHA-256", bytes)).toString("hex");
  const present = await db.select({ start: fileChunks.start }).from(fileChunks).where(eq(fileChunks.hash, hash));
  const starts = new Set(present.map(({ start }) => start));
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    if (starts.has(start)) continue;
    const chunk = { hash, start, bytes: bytes.subarray(start, start + CHUNK_BYTES) };
    await db.insert(fileChunks).values(chunk).onConflictDoNothing();
    await setImmediate();
  }
  return { hash, fileName, size: bytes.length };
}

export async function grantAsset(db: Database, projectId: string, file: StoredFile): Promise<void> {
  await db
    .insert(assets)
    .values({ projectId, ...file })
    .onConflictDoNothing();
}

/** The files of one project. */
export interface ProjectAssets {
  has(hash: string): Promise<boolean>;
  read(hash: string): Promise<Uint8Array | undefined>;
}

export function projectAssets(db: Database, projectId: string): ProjectAssets {
  // A project never loses a file, so a rebuild need not wait for the database, nor fail with it.
  const sizes = new Map<string, number>();
  async function sizeOf(hash: string): Promise<number | undefined> {
    if (sizes.has(hash)) return sizes.get(hash);
    const [asset] = await db
      .select({ size: assets.size })
      .from(assets)
      .where(and(eq(assets.projectId, projectId), eq(assets.hash, hash)));
    if (asset) sizes.set(hash, asset.size);
    return asset?.size;
  }
  return {
    has: async (hash) => (await sizeOf(hash)) !== undefined,
    async read(hash) {
      const size = await sizeOf(hash);
      if (size === undefined) return undefined;
      const file = new Uint8Array(size);
      for (let start = 0; start < size; ) {
        const [{ bytes }] = await db
          .select({ bytes: fileChunks.bytes })
          .from(fileChunks)
          .where(and(eq(fileChunks.hash, hash), eq(fileChunks.start, start)));
        file.set(bytes, start);
        start += bytes.length;
        await setImmediate();
      }
      return file;
    },
  };
}
