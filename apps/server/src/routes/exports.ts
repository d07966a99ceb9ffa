import { POSTS } from "@toolroom/cam";
import { solidsHashOf } from "@toolroom/document";
import { machinedSetups, PRODUCT_NAME } from "@toolroom/engine";
import { type BuiltPart, isProductId, MODEL_FORMATS, memberOf, memberTag } from "@toolroom/model";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { Refusal } from "../access/refusal.ts";
import { edgesJson, productAccess, tellOfQueue } from "../builds/exact.ts";
import { unlessBusy } from "../builds/heavy-thread.ts";
import { PROGRAMS } from "../builds/machining.ts";
import { GET } from "../http/define.ts";
import { notFound } from "../http/input.ts";
import { longFile, longJson } from "../http/long-file.ts";
import type { Route } from "../http/route.ts";
import { recordOf } from "../review/customer-report.ts";
import { subjectOf } from "../review/live-subject.ts";
import type { Recorded } from "../review/record.ts";
import { filedPartsFor } from "../review/scene.ts";
import type { Subject } from "../review/subjects.ts";
import { describeVersions, withAllDecisions } from "../review/versions.ts";
import { requireWhole } from "../review/whole.ts";
import { numberingFor } from "../storage/numbering.ts";
import { listVersions } from "../storage/versions.ts";
import { versionIn } from "./versions.ts";

const progress = z.literal("1").optional();
const modelQuery = z.object({
  format: z.enum(MODEL_FORMATS, `must be one of ${MODEL_FORMATS.join(", ")}`),
  parts: z.string().optional(),
  version: z.string().optional(),
  progress,
});
const handOverQuery = z.object({
  post: z.enum(POSTS, `must be one of ${POSTS.join(", ")}`).default("linuxcnc"),
  progress,
});

/** With no `ids`, all the steel that the caller may have. A customer may have none, and gets the product. */
function chosenParts(subject: Subject, { link, rights }: Grant, ids?: string[]): BuiltPart[] {
  const { parts, channels } = subject.build;
  const allowed = [...new Set([...filedPartsFor(subject, link), ...(rights.includes("view") ? channels : [])])];
  if (!ids) return link?.role === "approve" ? allowed.slice(0, 1) : parts.filter((part) => allowed.includes(part));
  const known = new Set(allowed.flatMap(({ id, object }) => [id, object]));
  const stray = ids.find((id) => !known.has(id));
  if (stray !== undefined) throw notFound(`There is no part "${stray}" here.`);
  return allowed.filter(({ id, object }) => ids.includes(id) || ids.includes(object));
}

export const exportRoutes: Route[] = [
  GET("/api/projects/:id/model", "download", {
    summary: "The mould, or the `parts` with these ids between commas, as STEP, 3MF, GLB or STL",
    query: modelQuery,
    answer: "application/octet-stream",
    async handle(c, given) {
      const query = given.query();
      const { version, subject } = await subjectOf(given, query.version);
      const parts = chosenParts(subject, given, query.parts?.split(",")).map((part) =>
        isProductId(part.object) ? { ...part, name: PRODUCT_NAME + memberTag(memberOf(part.object)) } : part,
      );
      requireWhole(subject, given);
      const { design, context } = await productAccess(given, subject);
      const isLimited = Boolean(given.link?.parts || given.link?.role === "approve");
      const used = new Set(parts.map(({ mesh }) => mesh));
      const input = {
        ...{ design, build: subject.build, parts, format: query.format },
        // What a face is for is told by what lies against it.
        meshes: new Map([...subject.meshes].filter(([hash]) => query.format === "step" || used.has(hash))),
        withProduct: !query.parts && !isLimited,
        about: version ? `Version ${version.name}, SHA-256 ${version.hash}` : "Not a named version",
        isFlat: !given.rights.includes("view") && isLimited,
      };
      const thread = unlessBusy(given.workers.models);
      return longFile(c, given.log, (watch) => {
        tellOfQueue(thread, watch);
        return thread.run("model", input, { ...watch, ...context });
      });
    },
  }),
  GET("/api/projects/:id/edges", "download", {
    summary: "The true edges and round faces of one `part`, in its own coordinates, or why it is faceted",
    query: z.object({ part: z.string(), version: z.string().optional(), progress }),
    async handle(c, given) {
      const query = given.query();
      const { subject } = await subjectOf(given, query.version);
      const [part] = chosenParts(subject, given, [query.part]);
      requireWhole(subject, given);
      return longJson(c, given.log, (onStage) => edgesJson(given, subject, part, onStage));
    },
  }),
  GET("/api/projects/:id/versions/:version/hand-over", "download", {
    summary: "A version's models, drawings, programs, BOM, checks and approval record, as a zip with checksums",
    query: handOverQuery,
    answer: "application/zip",
    async handle(c, given) {
      const { db, subjects, workers, project, log } = given;
      if (!given.rights.includes("view")) throw new Refusal(403, "This link does not open the whole project.");
      const { post } = given.query();
      const row = await versionIn(c, given);
      const thread = unlessBusy(workers.packages);
      return longFile(c, log, async (watch) => {
        const subject = await subjects.of(project.id, row);
        const { build, meshes } = subject;
        const { design, context: reading } = await productAccess(given, subject);
        const version = withAllDecisions(await describeVersions(db, project.id), row.id);
        const [rows, records] = [await listVersions(db, project.id), [] as Recorded[]];
        for (const decision of version.decisions) {
          const [decided] = rows.filter(({ id }) => id === decision.version);
          records.push(recordOf(await subjects.of(project.id, decided), decided, decision));
        }
        const known = build.setups.flatMap(({ key }) => workers.cache.find(PROGRAMS, key) ?? []);
        const context = { ...watch, ...reading };
        tellOfQueue(thread, watch);
        const made = await thread.run("programs", { design, build, meshes, known }, context);
        for (const program of made.programs) workers.cache.keep(PROGRAMS, program.key, program);
        const machined = { ...made, programs: [...known, ...made.programs] };
        const numbering = await numberingFor(db, project.id, machinedSetups(machined, machined.programs));
        const input = {
          ...{ design, build, meshes, post, records, machined, numbering },
          version: { ...version, solids: solidsHashOf(build) },
        };
        return thread.run("handOver", input, context);
      });
    },
  }),
];
