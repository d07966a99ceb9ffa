import { readPrices, readUpload } from "@toolroom/catalog";
import { BadEdges, type ReadProduct, readProduct, readSurface, summarise, UnitNeeded } from "@toolroom/formats";
import {
  encodeMesh,
  type FileRefusal,
  InputError,
  type Mesh,
  type ProductFile,
  type ProductSummary,
} from "@toolroom/model";
import type { JobContext } from "./jobs.ts";
import { serveJobs } from "./serve-jobs.ts";

/** A refusal's picture stays within about 10 MB. */
const MOST_TRIANGLES = 400_000;
const MOST_EDGES = 20_000;

const base64 = (mesh: Mesh) => Buffer.from(encodeMesh(mesh)).toString("base64");

function refusalOf(error: InputError): FileRefusal {
  if (error instanceof UnitNeeded) return { error: error.message, needsUnit: true };
  if (!(error instanceof BadEdges)) return { error: error.message };
  const { message, edges, surface } = error;
  return {
    error: message,
    edges: base64({ positions: edges.subarray(0, 6 * MOST_EDGES), indices: new Uint32Array() }),
    surface: surface.indices.length <= 3 * MOST_TRIANGLES ? base64(surface) : undefined,
  };
}

const jobs = {
  /** Here, since trying out every size of every item can take seconds. */
  items: ({ zip, reservedSuppliers }: { zip: Uint8Array; reservedSuppliers: string[] }) =>
    readUpload(zip, reservedSuppliers),

  prices: ({ fileName, bytes }: { fileName: string; bytes: Uint8Array }) => readPrices(fileName, bytes),

  /** Only to see that it can be read. */
  surface: async (file: ProductFile) => void (await readSurface(file)),

  async read(
    file: ProductFile,
    { onStage }: JobContext,
  ): Promise<{ read: ReadProduct; summary: ProductSummary } | FileRefusal> {
    try {
      const read = await readProduct(file, onStage);
      return { read, summary: summarise(read) };
    } catch (error) {
      if (error instanceof InputError) return refusalOf(error);
      throw error;
    }
  },
};

export type ReadingJobs = typeof jobs;

serveJobs(jobs);
