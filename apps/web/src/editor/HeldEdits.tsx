import { compareDesigns } from "@toolroom/assembly";
import { asOneStep, contentOf, readDesign, replayed, writeContent } from "@toolroom/document";
import { changeText, measurementsOf } from "@toolroom/model";
import { X } from "lucide-react";
import { useEffect, useMemo } from "react";
import * as Y from "yjs";
import { forgetHeld } from "../project/local-copy.ts";
import { Changes } from "../review/Changes.tsx";
import { Button, IconButton } from "../ui/Button.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { useEditor } from "./context.ts";

/** Edits that were still on this device when the right to edit ended. Only their author's word puts them into the design. */
export function HeldEdits({ update }: { update: Uint8Array }) {
  const { project, canEdit, assembly, built } = useEditor("assembly", "built");
  const { doc, catalog, access } = project;
  const measurements = measurementsOf(built?.build);
  const changes = useMemo(
    () =>
      compareDesigns(
        { design: assembly.design, measurements },
        { design: readDesign(replayed(doc, update)), measurements },
        catalog,
      ),
    [doc, update, assembly.design, measurements, catalog],
  );
  const close = () => project.set({ held: undefined });
  const forget = () => forgetHeld(access).then(close);
  // They may have arrived just before the connection went.
  useEffect(() => void (Y.snapshotContainsUpdate(Y.snapshot(doc), update) && forget()));
  async function add() {
    asOneStep(doc, () => writeContent(doc, contentOf(replayed(doc, update))));
    await forget();
  }
  return (
    <>
      <SeverityIcon grade="warning" />
      <div className="grid gap-1.5 py-1">
        <p>
          <b className="font-semibold">These edits of yours are not in the design.</b> Your right to edit ended before
          they were sent. They are kept on this device{canEdit ? "." : ", and you can add them if it returns."}
        </p>
        <div className="max-h-40 overflow-y-auto text-quiet">
          {changes.length === 0 && "They would change nothing in the design as it is now."}
          <Changes
            label="Unsent edits"
            most={5}
            changes={changes.map((each) => ({ ...each, text: changeText(each) }))}
          />
        </div>
        <div className="flex gap-1.5">
          {canEdit && (
            <Button look="primary" onClick={add}>
              Add them to the design
            </Button>
          )}
          <Button onClick={() => confirm("Discard these edits for good?") && forget()}>Discard them</Button>
        </div>
      </div>
      <IconButton icon={X} label="Decide later" className="self-start" onClick={close} />
    </>
  );
}
