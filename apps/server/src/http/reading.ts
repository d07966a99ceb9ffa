import type { FileRefusal, ProductFile, ProductSummary } from "@toolroom/model";
import { streamSSE } from "hono/streaming";
import type { Grant } from "../access/access.ts";
import { Unavailable } from "../errors.ts";
import type { Services } from "../services.ts";
import type { Call } from "./route.ts";

/** Proxies close a connection that is silent for a minute, and meshing can take longer. */
const HEARTBEAT_MS = 15_000;

/**
 * Reads a product file in a worker, which is stopped if the caller hangs up. A caller who accepts an event stream
 * hears of each stage. `keep` runs once the file has proved readable, and gives its hash.
 */
export async function answerReading(
  c: Call,
  { workers, project, log }: Services & Grant,
  file: ProductFile,
  keep: () => Promise<string>,
): Promise<Response> {
  const { signal } = c.req.raw;
  async function read(
    onStage?: (name: string) => void,
  ): Promise<{ asset: string; summary: ProductSummary } | FileRefusal> {
    try {
      const outcome = await workers.reader.run("read", file, { signal, onStage });
      if ("error" in outcome) return outcome;
      onStage?.("Storing it");
      const { fileName, unit, tolerance } = file;
      const source = { asset: await keep(), fileName, unit, tolerance };
      await workers.solidsFor(project.id).run("adopt", { source, read: outcome.read });
      return { asset: source.asset, summary: outcome.summary };
    } catch (error) {
      if (signal.aborted) return { error: "The reading was cancelled." };
      throw error;
    }
  }

  if (!c.req.header("accept")?.includes("text/event-stream")) {
    const outcome = await read();
    return c.json(outcome, "error" in outcome ? 422 : 200);
  }
  return streamSSE(c, async (stream) => {
    const send = (data: object) => stream.writeSSE({ data: JSON.stringify(data) });
    const heartbeat = setInterval(() => void stream.write(":\n\n"), HEARTBEAT_MS);
    const outcome = await read((stage) => void send({ stage })).catch((error: unknown) => {
      if (error instanceof Unavailable) return { error: error.message };
      log.error({ error }, "A reading failed");
      return { error: "The server failed. Its log has the cause." };
    });
    clearInterval(heartbeat);
    await send(outcome);
  });
}
