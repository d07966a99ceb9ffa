import { solidsHashOf } from "@toolroom/document";
import { drawingList, stampOf } from "@toolroom/engine";
import { fileSlug } from "@toolroom/formats";
import { DRAWING_FORMATS, type DrawingEntry, InputError } from "@toolroom/model";
import { z } from "zod";
import type { Grant } from "../access/access.ts";
import { showsPart, versionFor } from "../access/scope.ts";
import type { DrawingInput } from "../builds/drawings-worker.ts";
import { edgesJson } from "../builds/exact.ts";
import { GET } from "../http/define.ts";
import { notFound } from "../http/input.ts";
import { longJson } from "../http/long-file.ts";
import { attachment } from "../http/output.ts";
import type { Call, Route } from "../http/route.ts";
import { liveSubject } from "../review/live-subject.ts";
import { describeVersions, withAllDecisions } from "../review/versions.ts";
import { requireWhole } from "../review/whole.ts";
import type { Services } from "../services.ts";

type Given = Services & Grant;

/** What the caller may have drawn. Someone outside the team gets only parts, and learns no other name from them. */
async function drawable(c: Call, given: Given, mustMatch: boolean) {
  const { db, project, subjects, rights, link } = given;
  const version = await versionFor(db, given, c.req.query("version"));
  const { subject, hash } = version
    ? { subject: await subjects.of(project.id, version), hash: undefined }
    : await liveSubject(given, mustMatch);
  const isAnonymous = !rights.includes("view");
  const list = drawingList(subject.assembly, subject.build).flatMap((entry) => {
    if (!isAnonymous) return entry;
    const parts = entry.parts.filter((id) => link?.role !== "approve" && showsPart(link, id));
    return parts.length > 0 ? { ...entry, parts } : [];
  });

  async function inputFor(entries: DrawingEntry[], onStage?: (name: string) => void): Promise<DrawingInput> {
    const { design, build } = subject;
    const all = await describeVersions(db, project.id);
    const own = all.length > 0 && hash?.();
    const versions = version ? [withAllDecisions(all, version.id)] : all.filter((each) => each.design === own);
    const isWhole = entries.some(({ parts }) => parts.length === 0);
    const drawn = isWhole
      ? [...build.parts, ...build.channels, ...build.products]
      : build.parts.filter(({ id }) => entries.some((entry) => entry.id === id));
    const hashes = new Set(drawn.map(({ mesh }) => mesh));
    const meshes = new Map([...subject.meshes].filter(([each]) => hashes.has(each)));
    const ids = entries.map(({ id }) => id);
    const edges: string[] = [];
    for (const part of build.parts)
      if (entries.some(({ id, isMoulded }) => isMoulded && id === part.id))
        edges.push(await edgesJson(given, subject, part, onStage));
    return {
      design,
      build: { ...build, setups: [] },
      meshes,
      edges,
      stamp: stampOf(design.name, versions, solidsHashOf(build), isAnonymous),
      isAnonymous,
      ids,
    };
  }

  function find(id = ""): DrawingEntry {
    const entry = list.find((each) => each.parts.includes(id) || (each.id === id && !isAnonymous));
    if (!entry) throw notFound("There is no such drawing here.");
    return entry;
  }
  return { subject, list, find, inputFor };
}

const query = z.object({ version: z.string().optional() });
const drawing = z.string().describe("Its id, or that of a part made from it");
const format = z.enum(DRAWING_FORMATS).optional();

export const drawingRoutes: Route[] = [
  GET("/api/projects/:id/drawings", "view", {
    summary: "The drawings that the design has, each with the parts made from it",
    query,
    answer: z.array(
      z.object({ id: z.string(), title: z.string(), parts: z.array(z.string()), isMoulded: z.boolean().optional() }),
    ),
    handle: async (c, given) => c.json((await drawable(c, given, false)).list),
  }),
  GET("/api/projects/:id/drawings/sheets", "view", {
    summary: "One drawing as lines, arcs and text, for the screen",
    query: query.extend({ drawing, progress: z.literal("1").optional() }),
    async handle(c, given) {
      const id = c.req.query("drawing");
      const latest = await drawable(c, given, false);
      // Exact steel is made from the design, and would be refused for differing from a build that an edit has overtaken.
      const { find, inputFor } = latest.find(id).isMoulded ? await drawable(c, given, true) : latest;
      return longJson(c, given.log, async (onStage) => {
        const input = await inputFor([find(id)], onStage);
        onStage?.("Drawing");
        return given.workers.sheets.run("sheets", input);
      });
    },
  }),
  GET("/api/projects/:id/drawings/file", "download", {
    summary: "One drawing as PDF, DXF or SVG. Without `drawing`, all that the caller may have, in one PDF",
    query: query.extend({ drawing: drawing.optional(), format }),
    async handle(c, given) {
      const [id, asked] = [c.req.query("drawing"), format.safeParse(c.req.query("format"))];
      const kind = asked.data ?? "pdf";
      if (!asked.success) throw new InputError("The format must be pdf, dxf or svg.");
      if (id === undefined && kind !== "pdf") throw new InputError("Only a PDF holds several drawings. Name one.");
      const { subject, list, find, inputFor } = await drawable(c, given, true);
      requireWhole(subject, given);
      const entries = id === undefined ? list : [find(id)];
      if (entries.length === 0) throw notFound("There are no drawings here.");
      const input = { ...(await inputFor(entries)), format: id === undefined ? undefined : kind };
      const name = id === undefined ? "drawings" : fileSlug(entries[0].title);
      return attachment(c, `${name}.${kind}`, await given.workers.drawings.run("file", input));
    },
  }),
];
