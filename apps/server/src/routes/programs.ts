import { POSTS } from "@toolroom/cam";
import { InputError, summaryOf } from "@toolroom/model";
import { z } from "zod";
import type { Builder } from "../builds/builder.ts";
import { gcodeFile, latestProgram, sheetFile, withNumbers } from "../builds/program-files.ts";
import { notFound } from "../http/input.ts";
import { attachment, immutableBytes } from "../http/output.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { viewing } from "./builds.ts";

const query = z.object({ post: z.enum(POSTS).default("linuxcnc") });

/** One of a program's files, for the control that the query names. */
const download = (path: string, summary: string, fileOf: typeof gcodeFile): Route => ({
  ...viewing(`programs/:key/${path}`, summary, async (c, builder, given) => {
    const { data } = query.safeParse(c.req.query());
    if (!data) throw new InputError(`The post must be one of ${POSTS.join(", ")}.`);
    const { name, content } = await fileOf(given, builder, paramOf(c, "key"), data.post);
    return attachment(c, name, content);
  }),
  query,
});

const latest = (c: Call, builder: Builder) => latestProgram(builder, paramOf(c, "key"));

const floats = (c: Call, values: Float32Array) =>
  immutableBytes(c, new Uint8Array(values.buffer, values.byteOffset, values.byteLength));

/** These numbers trace the steel as exactly as its mesh or its program does, so they count as a download. */
const tracing: typeof viewing = (path, summary, handle) =>
  viewing(path, summary, (c, builder, given) => handle(c, builder, given.access.require(given, "download")));

export const programRoutes: Route[] = [
  viewing("programs/:key", "A program's summary", async (c, builder, given) => {
    const found = await latest(c, builder);
    const program = await withNumbers(given, found);
    return c.json({ ...summaryOf(program), number: program.number, withheld: found.withheld });
  }),

  download("gcode", "A verified program of a part with no open error, for one control", gcodeFile),
  download("sheet", "A program's set-up sheet", sheetFile),

  tracing("programs/:key/limits", "The heights by which a simulation shows gouged and left steel", async (c, builder) =>
    floats(c, (await latest(c, builder)).program.limits),
  ),

  tracing("programs/:key/paths/:index", "The points of one operation", async (c, builder) => {
    const { paths } = (await latest(c, builder)).program;
    const path = paths.find((_, index) => String(index) === paramOf(c, "index"));
    if (!path) throw notFound(`This program has ${paths.length} paths, counted from 0.`);
    return floats(c, path);
  }),
];
