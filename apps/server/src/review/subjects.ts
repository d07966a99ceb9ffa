import { setImmediate } from "node:timers/promises";
import { type Assembly, assembleAsBuilt, type Measured } from "@toolroom/assembly";
import { readDesign } from "@toolroom/document";
import {
  type Build,
  type Catalog,
  type Design,
  decodeMesh,
  encodeMesh,
  type Mesh,
  measurementsOf,
  meshIn,
  type ProductMeasurements,
} from "@toolroom/model";
import { resultKind } from "@toolroom/model/cache";
import { and, eq } from "drizzle-orm";
import * as Y from "yjs";
import { withLists } from "../builds/flat-build.ts";
import { ownDesign } from "../builds/own-design.ts";
import { packDesign } from "../builds/packed-design.ts";
import type { Scene } from "../builds/scene.ts";
import type { Workers } from "../builds/workers.ts";
import type { Rooms } from "../rooms/rooms.ts";
import { projectAssets } from "../storage/assets.ts";
import type { Database } from "../storage/database.ts";
import { versionBuilds, versionMeshes } from "../storage/schema-review.ts";
import { stateOf, type VersionRow } from "../storage/versions.ts";

export function documentFrom(state: Uint8Array): Y.Doc {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, state);
  return doc;
}

/** What a review is of: a design with its build, live or frozen. */
export class Subject implements Measured {
  private worked?: Assembly;

  constructor(
    readonly design: Design,
    readonly build: Build,
    readonly meshes: ReadonlyMap<string, Mesh>,
    private readonly catalog: Catalog,
    readonly version?: VersionRow,
  ) {}

  get measurements(): ProductMeasurements | undefined {
    return measurementsOf(this.build);
  }

  get assembly(): Assembly {
    this.worked ??= assembleAsBuilt(this.design, this.catalog, this.build);
    return this.worked;
  }
}

const keptMeshes = ({ parts, channels, products }: Build): Set<string> =>
  new Set([...parts, ...channels, ...products].map(({ mesh }) => mesh));

/** The catalogue is not theirs to count, and the assembly comes later. */
const FROZEN = resultKind<Subject>({
  bytesOf: ({ meshes }) =>
    [...meshes.values()].reduce((sum, { positions, indices }) => sum + positions.byteLength + indices.byteLength, 1e6),
});

export class Subjects {
  private readonly live = new WeakMap<Scene, Subject>();

  constructor(private readonly services: { db: Database; rooms: Rooms; workers: Workers; catalog: Catalog }) {}

  /** With no version, waits for the build of the design as it is now. */
  of(projectId: string, version?: VersionRow): Promise<Subject> {
    if (version) return this.services.workers.cache.getAsync(FROZEN, version.id, () => this.load(projectId, version));
    return this.services.rooms.use(projectId, async ({ doc, builder }) => {
      const scene = await builder.current();
      const subject =
        this.live.get(scene) ?? new Subject(readDesign(doc), scene.build, scene.meshes, this.services.catalog);
      this.live.set(scene, subject);
      return subject;
    });
  }

  private async load(projectId: string, version: VersionRow): Promise<Subject> {
    const { db, catalog } = this.services;
    const design = readDesign(documentFrom(await stateOf(db, version)));
    const kept = async () => (await db.select().from(versionBuilds).where(eq(versionBuilds.versionId, version.id)))[0];
    // Read back, since another server may have been first to store its build, and decisions are bound to that one.
    const row = (await kept()) ?? (await this.freeze(projectId, version, design).then(kept));
    const build = withLists(row.build);
    const meshes = new Map<string, Mesh>();
    for (const hash of keptMeshes(build)) {
      const where = and(eq(versionMeshes.projectId, projectId), eq(versionMeshes.hash, hash));
      const [{ bytes }] = await db.select().from(versionMeshes).where(where);
      meshes.set(hash, decodeMesh(bytes));
      await setImmediate();
    }
    return new Subject(design, build, meshes, catalog, version);
  }

  private async freeze(projectId: string, version: VersionRow, stored: Design): Promise<void> {
    const { db, workers } = this.services;
    const assets = projectAssets(db, projectId);
    const { design } = await ownDesign(stored, assets);
    const rows = await db
      .select({ hash: versionMeshes.hash })
      .from(versionMeshes)
      .where(eq(versionMeshes.projectId, projectId));
    const known = rows.map(({ hash }) => hash);
    const input = { design: packDesign(design), known };
    const result = await workers.solidsFor(projectId).run("build", input, { assets: assets.read });
    if (!result) throw new Error("A version's build was superseded");
    for (const hash of keptMeshes(result.build)) {
      if (known.includes(hash)) continue;
      const bytes = encodeMesh(meshIn(result.meshes, hash));
      await db.insert(versionMeshes).values({ projectId, hash, bytes }).onConflictDoNothing();
      await setImmediate();
    }
    await db.insert(versionBuilds).values({ versionId: version.id, build: result.build }).onConflictDoNothing();
  }
}
