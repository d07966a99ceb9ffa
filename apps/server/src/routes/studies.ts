import { encodeStudy, InputError, type MouldStudy } from "@toolroom/model";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { productAccess } from "../builds/exact.ts";
import { packDesign } from "../builds/packed-design.ts";
import type { StudyOrder } from "../builds/room-study.ts";
import type { StoredMould } from "../builds/stored-mould.ts";
import { DELETE, GET, POST } from "../http/define.ts";
import { notFound } from "../http/input.ts";
import { longFile, longJson } from "../http/long-file.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { meshesToDraw } from "../review/coarse.ts";
import { subjectOf } from "../review/live-subject.ts";
import type { Subject } from "../review/subjects.ts";
import type { Services } from "../services.ts";
import { isId } from "../storage/ids.ts";

type Given = Services & Grant;

const PATH = "/api/projects/:id/study";
const FORMATS = ["pdf", "vtu"] as const;
const query = z.object({ version: z.string().optional(), progress: z.literal("1").optional() });

/** An earlier release's build lacks what a study reads, so its design is built again. */
async function rebuilt(given: Given, subject: Subject): Promise<StoredMould> {
  const { design, context } = await productAccess(given, subject);
  const input = { design: packDesign(design), known: [] };
  const result = await given.workers.solidsFor(given.project.id).run("build", input, context);
  if (!result) throw new Error("A version's build was superseded");
  return { design, build: result.build, meshes: new Map(result.meshes) };
}

/** Waits for the whole study of a version, or of the live design. */
async function studied(
  given: Given,
  subject: Subject,
  signal: AbortSignal,
  onStage?: (name: string) => void,
): Promise<MouldStudy> {
  const { studies, rooms, project } = given;
  const { design, build, meshes, version } = subject;
  if (!build.products.some(({ split }) => split)) throw new InputError("This design has no impression to fill.");
  const study = await studies.of(
    project.id,
    build.studyKey ?? `version ${version?.id}`,
    () => (build.studyKey ? { design, build, meshes } : rebuilt(given, subject)),
    { signal, onProgress: ({ stage }) => onStage?.(stage) },
  );
  // The room may have put off or cancelled the very same.
  await rooms.use(project.id, ({ builder }) => builder.study?.obey({ order: "start", key: build.studyKey ?? "" }));
  return study;
}

async function bytesToDraw(given: Given, study: MouldStudy) {
  const { result } = study;
  if (!result) return encodeStudy(study);
  // With values, a mesh keeps its nodes.
  const [{ positions }] = await meshesToDraw(given, [{ ...result.mesh, values: new Float32Array() }]);
  return encodeStudy({ ...study, result: { ...result, mesh: { ...result.mesh, positions } } });
}

const ordering =
  (order: StudyOrder["order"]) =>
  (c: Call, { rooms, project }: Given) =>
    rooms.use(project.id, async ({ builder }) => {
      await builder.current();
      builder.study?.order(order);
      return c.json(builder.study?.status ?? {});
    });

export const studyRoutes: Route[] = [
  GET(PATH, "view", {
    summary: "The simulation's figures and findings, once it has run",
    query,
    async handle(c, given) {
      const { subject } = await subjectOf(given, given.query().version);
      return longJson(c, given.log, async (onStage, signal) => {
        const study = await studied(given, subject, signal, onStage);
        return JSON.stringify({ simulation: study.result?.figures, checks: study.findings });
      });
    },
  }),
  POST(PATH, "edit", { summary: "Start the room's simulation now", handle: ordering("start") }),
  DELETE(PATH, "edit", {
    summary: "Cancel the room's simulation, until an edit that matters to it",
    handle: ordering("cancel"),
  }),
  GET(`${PATH}/results/:result`, "view", {
    summary: "The result that the room's status names, for drawing",
    answer: "application/octet-stream",
    async handle(c, given) {
      const { rooms, studies, project } = given;
      const id = paramOf(c, "result");
      const latest = await rooms.use(project.id, ({ builder }) => builder.study?.latest);
      // Another server may have named it. A whole result's id is its key, and it is stored.
      const study = latest?.id === id ? latest.study : isId(id) && (await studies.find(project.id, id));
      if (!study) throw notFound("No recent simulation of this project has that result.");
      return c.body(await bytesToDraw(given, study), 200, { "Content-Type": "application/octet-stream" });
    },
  }),
  GET(`${PATH}/maps`, "view", {
    summary: "The whole result, for drawing, once it has run",
    query,
    answer: "application/octet-stream",
    async handle(c, given) {
      const { subject } = await subjectOf(given, given.query().version);
      return longFile(c, given.log, async ({ signal, onStage }) => ({
        name: "maps.bin",
        bytes: await bytesToDraw(given, await studied(given, subject, signal, onStage)),
        notes: [],
      }));
    },
  }),
  GET(`${PATH}/file`, "download", {
    summary: "The simulation's report as PDF, or its fields as VTU",
    query: query.extend({ format: z.enum(FORMATS, `must be one of ${FORMATS.join(", ")}`) }),
    answer: "application/octet-stream",
    async handle(c, given) {
      given.access.require(given, "view");
      const { format, version: asked } = given.query();
      const { version, subject } = await subjectOf(given, asked);
      return longFile(c, given.log, async ({ signal, onStage }) => {
        const study = await studied(given, subject, signal, onStage);
        onStage(`Writing the ${format.toUpperCase()}`);
        const heading = { project: subject.design.name, version: version?.name };
        const bytes = await given.workers.drawings.run("studyFile", { study, format, heading });
        return { name: `simulation.${format}`, bytes, notes: [] };
      });
    },
  }),
];
