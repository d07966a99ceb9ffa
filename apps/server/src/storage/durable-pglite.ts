import { PGlite, types } from "@electric-sql/pglite";
import { NodeFS } from "@electric-sql/pglite/nodefs";
import { syncDescriptor } from "./sync-path.ts";

/** The part of Emscripten's file layer that its typings leave out. */
interface NodeLayer {
  stream_ops: { fsync?(stream: { nfd: number }): number };
  /** Turns Node's errors into the errno that Postgres expects. */
  tryFSOperation(operation: () => void): void;
}

/** Emscripten's layer over Node's files has no fsync, and reports success without one. */
class SyncingFS extends NodeFS {
  override async init(...args: Parameters<NodeFS["init"]>) {
    const result = await super.init(...args);
    result.emscriptenOpts.preRun?.push(({ NODEFS }) => {
      const layer = NODEFS as unknown as NodeLayer;
      layer.stream_ops.fsync = ({ nfd }) => {
        layer.tryFSOperation(() => syncDescriptor(nfd));
        return 0;
      };
    });
    // Postgres aborts when it cannot write its log. PGlite would swallow that and spin, so the thread ends instead.
    result.emscriptenOpts.onAbort = () => process.exit(1);
    return result;
  }
}

/** A PGlite whose commits are on the disk when they return. */
export const openDurablePglite = (folder: string): Promise<PGlite> =>
  PGlite.create({
    fs: new SyncingFS(folder),
    // -F turns fsync off. The default method, fdatasync, does nothing under Emscripten.
    startParams: [...PGlite.defaultStartParams.filter((param) => param !== "-F"), "-c", "wal_sync_method=fsync"],
    // PGlite's own conversion to hex and back makes a string for every byte.
    serializers: { [types.BYTEA]: (bytes: Uint8Array) => `\\x${Buffer.from(bytes).toString("hex")}` },
    parsers: { [types.BYTEA]: (text: string) => new Uint8Array(Buffer.from(text.slice(2), "hex")) },
  });
