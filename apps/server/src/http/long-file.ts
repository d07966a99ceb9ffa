import { type ExportNews, InputError } from "@toolroom/model";
import { stream } from "hono/streaming";
import { Unavailable } from "../errors.ts";
import type { Log } from "../log.ts";
import { attachment } from "./output.ts";
import type { Call } from "./route.ts";

/** Proxies end an answer that stays silent for a minute or so. */
const PULSE_MS = 10_000;

type Maker = (watch: {
  signal: AbortSignal;
  onStage(name: string): void;
}) => Promise<{ name: string; bytes: Uint8Array; notes: string[] }>;

/**
 * A file that takes long to make, and is given up when its caller goes. With `?progress=1`, lines of `ExportNews`
 * come before it in the same answer, so no server has to remember a job for a later request.
 */
export async function longFile(c: Call, log: Log, make: Maker): Promise<Response> {
  const { signal } = c.req.raw;
  if (c.req.query("progress") !== "1") {
    const { name, bytes } = await make({ signal, onStage: () => {} }).catch((error: unknown) => {
      throw signal.aborted ? new Unavailable("The export was cancelled.") : error;
    });
    return attachment(c, name, bytes);
  }
  c.header("Content-Type", "application/octet-stream");
  c.header("X-Accel-Buffering", "no");
  return stream(c, async (body) => {
    const tell = (news: ExportNews) => body.writeln(JSON.stringify(news));
    let stage = "";
    const onStage = (name = stage) => {
      stage = name;
      void tell({ stage });
    };
    const pulse = setInterval(onStage, PULSE_MS);
    onStage("Starting");
    try {
      const { name, bytes, notes } = await make({ signal, onStage }).finally(() => clearInterval(pulse));
      await tell({ file: name, bytes: bytes.length, notes });
      await body.write(bytes);
    } catch (error) {
      const isTold = error instanceof InputError || error instanceof Unavailable;
      if (!isTold && !signal.aborted) log.error({ error }, "An export failed");
      await tell({ error: isTold ? error.message : "The server failed. Its log has the cause." });
    }
  });
}

/** JSON that may take long to make. With `?progress=1` it comes as such a file does. */
export async function longJson(
  c: Call,
  log: Log,
  make: (onStage: ((name: string) => void) | undefined, signal: AbortSignal) => Promise<string>,
) {
  const { signal } = c.req.raw;
  if (c.req.query("progress") !== "1") {
    const text = await make(undefined, signal).catch((error: unknown) => {
      throw signal.aborted ? new Unavailable("The request was cancelled.") : error;
    });
    return c.body(text, 200, { "Content-Type": "application/json" });
  }
  return longFile(c, log, async ({ onStage }) => ({
    name: "answer.json",
    bytes: Buffer.from(await make(onStage, signal)),
    notes: [],
  }));
}
