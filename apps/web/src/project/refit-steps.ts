import { type Content, contentOf, fittingOf } from "@toolroom/document";
import type * as Y from "yjs";

/** What an undo step that refitted the mould changed. */
interface Refit {
  from: Content;
  to: Content;
  /** As the step left it. Absent once someone else has refitted the mould, even back to the same. */
  fitting?: string;
}

type Step = Y.UndoManager["undoStack"][number];

export const refitOf = (step: Step | undefined): Refit | undefined => step?.meta.get("refit");

/** Runs `make`, and marks the undo or redo step that it adds as a refit. */
export function asRefit(undo: Y.UndoManager, make: () => void): void {
  const { doc } = undo;
  const from = contentOf(doc);
  const mark = ({ stackItem }: { stackItem: Step }) =>
    stackItem.meta.set("refit", { from, to: contentOf(doc), fitting: fittingOf(doc) } satisfies Refit);
  undo.on("stack-item-added", mark);
  try {
    make();
  } finally {
    undo.off("stack-item-added", mark);
  }
}

/** For an edit that may or may not refit the mould, such as a merge. */
export function asRefitIfSo(undo: Y.UndoManager, make: () => void): void {
  const [before, last] = [fittingOf(undo.doc), undo.undoStack.at(-1)];
  asRefit(undo, make);
  const step = undo.undoStack.at(-1);
  if (step !== last && refitOf(step)?.fitting === before) step?.meta.delete("refit");
}

/** No refit made here can be taken back value by value any longer. Gives their number. */
export function outdateRefits({ undoStack, redoStack }: Y.UndoManager): number {
  const refits = [...undoStack, ...redoStack].flatMap((step) => refitOf(step) ?? []);
  for (const refit of refits) refit.fitting = undefined;
  return refits.length;
}
