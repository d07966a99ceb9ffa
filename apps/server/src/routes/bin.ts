import { projectRowSchema } from "@toolroom/model";
import { z } from "zod";
import { DELETE, GET, POST } from "../http/define.ts";
import { idAnswer, notFound } from "../http/input.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { eraseFromBin, listProjects, takeFromBin } from "../storage/projects.ts";

const BIN = "/api/organisations/:organisation/bin";

async function done(c: Call, work: Promise<boolean>): Promise<Response> {
  if (await work) return c.json({ id: paramOf(c, "project") });
  throw notFound("The bin has no such project.");
}

export const binRoutes: Route[] = [
  GET(BIN, "organisation manage", {
    summary: "The projects in the bin",
    answer: z.array(projectRowSchema),
    handle: async (c, { db, session, organisation }) =>
      c.json((await listProjects(db, session.userId, true)).filter((row) => row.organisation === organisation)),
  }),
  POST(`${BIN}/:project/restore`, "organisation manage", {
    summary: "Take a project out of the bin. Its links work again",
    answer: idAnswer,
    handle: (c, { db, organisation }) => done(c, takeFromBin(db, organisation, paramOf(c, "project"))),
  }),
  DELETE(`${BIN}/:project`, "organisation owner", {
    summary: "Erase a project for good, with its versions and decisions",
    answer: idAnswer,
    handle: (c, { db, organisation }) => done(c, eraseFromBin(db, organisation, paramOf(c, "project"))),
  }),
];
