import { posix } from "node:path";
import type { BuildFolder } from "@toolroom/engine";
import { encodeMesh, encodeMeshes, MESHES_AT_ONCE, type Mesh, type Right } from "@toolroom/model";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import type { Builder } from "../builds/builder.ts";
import { gcodeFile } from "../builds/program-files.ts";
import type { Scene } from "../builds/scene.ts";
import { notFound } from "../http/input.ts";
import { attachment, immutableBytes, sharedJson } from "../http/output.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { meshesToDraw } from "../review/coarse.ts";
import { folderFor, subjectFor } from "../review/scene.ts";
import { requireWhole } from "../review/whole.ts";
import type { Services } from "../services.ts";
import { numberingFor } from "../storage/numbering.ts";

export const viewing = (
  path: string,
  summary: string,
  handle: (c: Call, builder: Builder, given: Services & Grant) => Promise<Response>,
): Route => ({
  method: "GET",
  path: `/api/projects/:id/${path}`,
  needs: "view",
  summary,
  handle: (c: Call, given: Services & Grant) =>
    given.rooms.use(given.project.id, ({ builder }) => handle(c, builder, given)),
});

/** As `viewing`, for the whole project as it is. A limited link, or a version, has only the files of what it shows. */
const reviewing = (
  path: string,
  summary: string,
  needs: Right,
  shared: (c: Call, folder: BuildFolder) => Response,
  whole: (c: Call, builder: Builder, given: Services & Grant) => Promise<Response>,
): Route => ({
  method: "GET",
  path: `/api/projects/:id/${path}`,
  needs,
  summary,
  query: z.object({ version: z.string().optional(), nc: z.literal("1").optional() }),
  async handle(c: Call, given: Services & Grant) {
    const version = c.req.query("version");
    if (version !== undefined || !given.rights.includes("view")) {
      const subject = await subjectFor(given, version);
      // These files come with no report of the checks.
      if (needs === "download") requireWhole(subject, given);
      return shared(c, folderFor(subject, given.link));
    }
    return given.rooms.use(given.project.id, ({ builder }) => whole(c, builder, given));
  },
});

const folderOf = (scene: Scene, { db, project }: Services & Grant) =>
  scene.folder((machined) => numberingFor(db, project.id, machined));

async function recentMesh(builder: Builder, hash: string): Promise<Mesh> {
  // A stored mesh need not wait for this server's own first build.
  const mesh = (await builder.meshes.find(hash)) ?? (await builder.latest()).meshes.get(hash);
  if (!mesh) throw notFound("No recent build of this project has that mesh.");
  return mesh;
}

function sharedFile(c: Call, { files }: BuildFolder): Response {
  const path = paramOf(c, "file");
  const content = files.get(path);
  if (!content) throw notFound(`There is no file ${path} here.`);
  return attachment(c, posix.basename(path), content());
}

export const buildRoutes: Route[] = [
  viewing("scene", "The last finished build, even while a newer one runs", async (c, builder) => {
    const scene = await builder.announced(c.req.query("key"));
    return sharedJson(c, c.req.query("lists") === "1" ? scene.json : scene.flatJson);
  }),

  viewing("meshes/:hash", "A mesh of a recent build", async (c, builder, given) => {
    const [mesh] = await meshesToDraw(given, [await recentMesh(builder, paramOf(c, "hash"))]);
    return immutableBytes(c, encodeMesh(mesh));
  }),

  {
    ...viewing("meshes", "Several meshes of recent builds, in the order asked for", async (c, builder, given) => {
      const hashes = c.req.query("hashes")?.split(",") ?? [];
      if (hashes.length > MESHES_AT_ONCE || new Set(hashes).size < hashes.length)
        throw new HTTPException(400, {
          message: `Ask for at most ${MESHES_AT_ONCE} meshes at once, and for each once.`,
        });
      const meshes = await Promise.all(hashes.map((hash) => recentMesh(builder, hash)));
      return immutableBytes(c, encodeMeshes(await meshesToDraw(given, meshes)));
    }),
    query: z.object({ hashes: z.string().optional() }),
  },

  reviewing(
    "build",
    "The design's report, once built",
    "open",
    (c, { report }) => c.json(report),
    async (c, builder, given) => {
      const scene = await (c.req.query("nc") === "1" ? builder.machined() : builder.current());
      return c.json((await folderOf(scene, given)).report);
    },
  ),

  reviewing(
    "build/:file{.+}",
    "A file that the report names, or bom.csv",
    "download",
    sharedFile,
    async (c, builder, given) => {
      const path = paramOf(c, "file");
      let folder = await folderOf(await builder.current(), given);
      if (path.startsWith("nc/") && !folder.files.has(path)) folder = await folderOf(await builder.machined(), given);
      const key = folder.nc.keys.get(path);
      if (key) return attachment(c, posix.basename(path), (await gcodeFile(given, builder, key, "linuxcnc")).content);
      const content = folder.files.get(path);
      if (!content) throw notFound(`The current build has no file ${path}.`);
      return attachment(c, posix.basename(path), content());
    },
  ),
];
