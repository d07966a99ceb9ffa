import { type BuiltPart, encodeMesh, meshIn, reviewSceneSchema } from "@toolroom/model";
import { z } from "zod";
import { GET } from "../http/define.ts";
import { notFound } from "../http/input.ts";
import { immutableBytes } from "../http/output.ts";
import { paramOf, type Route } from "../http/route.ts";
import { meshesToDraw } from "../review/coarse.ts";
import { filedPartsFor, partsFor, sceneFor, subjectFor } from "../review/scene.ts";

const query = z.object({ version: z.string().optional() });

export const reviewRoutes: Route[] = [
  GET("/api/projects/:id/review", "open", {
    summary: "The parts and BOM lines that the caller may see. Null while their key is still `known`",
    query: query.extend({ known: z.string().optional() }),
    answer: reviewSceneSchema.nullable(),
    async handle(c, given) {
      const scene = sceneFor(await subjectFor(given, c.req.query("version")), given.link);
      return c.json(scene.key === c.req.query("known") ? null : scene);
    },
  }),
  GET("/api/projects/:id/review/meshes/:hash", "open", {
    summary: "The mesh of one of those parts. It is coarsened unless the caller may download that part",
    query,
    answer: "application/octet-stream",
    async handle(c, given) {
      const [subject, hash] = [await subjectFor(given, c.req.query("version")), paramOf(c, "hash")];
      const hasIt = (parts: BuiltPart[]) => parts.some(({ mesh }) => mesh === hash);
      if (!hasIt(partsFor(subject, given.link))) throw notFound("No part here has that mesh.");
      const mayKeep = given.rights.includes("download") && hasIt(filedPartsFor(subject, given.link));
      const [mesh] = await meshesToDraw(given, [meshIn(subject.meshes, hash)], mayKeep);
      return immutableBytes(c, encodeMesh(mesh));
    },
  }),
];
