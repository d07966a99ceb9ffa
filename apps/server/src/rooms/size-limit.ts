import * as Y from "yjs";

/** Below the limit on a message, so that a whole document can always be sent back in one. */
export const MAX_DOCUMENT_BYTES = 12 * 1024 * 1024;

/** Keeps a document within its limit, and measures it only when the updates so far add up to that. */
export class SizeLimit {
  constructor(
    private readonly doc: Y.Doc,
    private atMost: number,
  ) {
    doc.on("update", ({ length }) => {
      this.atMost += length;
    });
  }

  /** Yjs holds back what depends on updates that it has not seen, and gives no event for it. */
  heldBack({ length }: Uint8Array): void {
    this.atMost += length;
  }

  admits(update: Uint8Array): boolean {
    if (this.atMost + update.length <= MAX_DOCUMENT_BYTES) return true;
    this.atMost = Y.encodeStateAsUpdate(this.doc).length;
    const fresh = Y.diffUpdate(update, Y.encodeStateVector(this.doc));
    // Deleting is always allowed: it is the way back under the limit.
    const onlyDeletes = Y.decodeUpdate(fresh).structs.length === 0 && !this.doc.store.pendingDs;
    return onlyDeletes || this.atMost + fresh.length <= MAX_DOCUMENT_BYTES;
  }
}
