import { fileSlug, POSTS, setupSheet } from "@toolroom/engine";
import { CONTROLS, InputError, type Program, type Setup, summaryOf } from "@toolroom/model";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import type { Builder } from "../builds/builder.ts";
import type { Scene } from "../builds/scene.ts";
import { attachment, immutableBytes } from "../http/output.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { viewing } from "./builds.ts";

const query = z.object({ post: z.enum(POSTS).default("linuxcnc") });

/** An electrode's key is its set-up's, and a number. */
const setupKeyOf = (c: Call) => paramOf(c, "key").replace(/-\d+$/, "");

/** Waits for the scene's program with that key, which goes first. */
async function programOf(c: Call, builder: Builder, scene: Scene): Promise<{ program: Program; setup: Setup }> {
  const key = paramOf(c, "key");
  const machining = scene.machinings.get(setupKeyOf(c));
  if (machining) builder.programs.hurry(machining);
  await machining?.ended;
  if (machining?.failure !== undefined) throw new InputError(machining.failure);
  const program =
    machining?.program && [machining.program, ...machining.program.electrodes].find((each) => each.key === key);
  if (program) return { program, setup: machining.setup };
  throw new HTTPException(409, { message: "This program is not the current design's. Take the new one." });
}

/** Another server may have announced the program before this one has built its part. */
async function latest(c: Call, builder: Builder): Promise<Program> {
  const scene = await builder.latest();
  return (await programOf(c, builder, scene.machinings.has(setupKeyOf(c)) ? scene : await builder.current())).program;
}

/** Asked twice, since the design may have moved on during the wait, and these files cut steel. */
async function current(c: Call, builder: Builder) {
  await programOf(c, builder, await builder.current());
  return programOf(c, builder, await builder.current());
}

const floats = (c: Call, values: Float32Array) =>
  immutableBytes(c, new Uint8Array(values.buffer, values.byteOffset, values.byteLength));

export const programRoutes: Route[] = [
  viewing("programs/:key", "A program's summary", async (c, builder) => c.json(summaryOf(await latest(c, builder)))),

  {
    ...viewing("programs/:key/gcode", "A verified program, for one control", async (c, builder, { workers }) => {
      const { data } = query.safeParse(c.req.query());
      if (!data) throw new InputError(`The post must be one of ${POSTS.join(", ")}.`);
      const { program } = await current(c, builder);
      const faults = program.findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
      if (!program.verdict.passed) throw new InputError(`The program has failed its verification. ${faults.join(" ")}`);
      const text =
        data.post === "linuxcnc"
          ? program.gcode
          : await workers.posts.run("post", { program: { ...program, gcode: "", paths: [], electrodes: [] }, ...data });
      // Asked again, for the same reason as in `current`.
      await programOf(c, builder, await builder.current());
      return attachment(c, `${fileSlug(program.name)}.${CONTROLS[data.post].extension}`, text);
    }),
    query,
  },

  viewing("programs/:key/sheet", "A program's set-up sheet", async (c, builder) => {
    const { program, setup } = await current(c, builder);
    return attachment(c, `${fileSlug(program.name)}.txt`, setupSheet(program, setup));
  }),

  viewing("programs/:key/limits", "The heights by which a simulation shows gouged and left steel", async (c, builder) =>
    floats(c, (await latest(c, builder)).limits),
  ),

  viewing("programs/:key/paths/:index", "The points of one operation", async (c, builder) => {
    const { paths } = await latest(c, builder);
    const path = paths.find((_, index) => String(index) === paramOf(c, "index"));
    if (!path) throw new HTTPException(404, { message: `This program has ${paths.length} paths, counted from 0.` });
    return floats(c, path);
  }),
];
