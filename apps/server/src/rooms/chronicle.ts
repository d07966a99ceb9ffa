import { readDesign } from "@toolroom/document";
import type { Change, Design } from "@toolroom/model";
import type * as Y from "yjs";
import type { Author } from "../access/scope.ts";
import type { Log } from "../log.ts";
import type { NewEntry } from "../storage/history.ts";
import { newId } from "../storage/ids.ts";

export interface Cause {
  author: Author;
  /** Makes the edit an entry of its own. */
  note?: string;
}

/** Works out who changed what, by comparing the design each time the author changes or a commit is due. */
export class Chronicle {
  /** Not yet committed, oldest first. */
  readonly entries: NewEntry[] = [];
  /** As it was before the edits of `cause`. Absent: it has changed since it was last read. */
  private design?: Design;
  private cause?: Cause;

  constructor(
    private readonly doc: Y.Doc,
    private readonly compare: (before: Design, after: Design) => Change[],
    private readonly log: Log,
  ) {}

  /** Call before changing the document. */
  attribute(cause: Cause): void {
    const last = this.cause;
    if (cause.note || last?.note || last?.author.id !== cause.author.id || last.author.name !== cause.author.name)
      this.settle();
    this.design ??= readDesign(this.doc);
    this.cause = cause;
  }

  /** Call before applying edits that another server has taken, and has told of. */
  disown(): void {
    this.settle();
    this.design = undefined;
  }

  /** Makes an entry of what has changed since the last one. */
  settle(): void {
    const [{ cause }, before] = [this, this.design];
    if (!cause || !before) return;
    this.cause = undefined;
    try {
      this.design = readDesign(this.doc);
      const changes = this.compare(before, this.design);
      const { author, note } = cause;
      if (changes.length > 0 || note)
        this.entries.push({ key: newId(), author: author.id, name: author.name, note, changes });
    } catch (error) {
      // An edit that cannot be put into words must still be saved.
      this.log.error({ error }, "An edit could not be described");
    }
  }
}
