import { promisify } from "node:util";
import { gzip } from "node:zlib";

/** JSON that many ask for, so it is written, and compressed, only once. */
export class SharedJson {
  private compressed?: Promise<Buffer>;

  constructor(readonly text: string) {}

  gzipped(): Promise<Buffer> {
    this.compressed ??= promisify(gzip)(this.text);
    return this.compressed;
  }
}
