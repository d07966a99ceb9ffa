import { FEATURE_KINDS } from "@toolroom/assembly";
import { counted, type Feature } from "@toolroom/model";
import { changePicked, startPicking } from "../../project/tools/picking.ts";
import { useProject } from "../context.ts";
import { EditButton, Line } from "./parts.tsx";

/** How much of the product a feature holds, and the way to pick more or less. */
export function PickedLine({ of }: { of: Feature }) {
  const project = useProject();
  const what = FEATURE_KINDS.get(of.kind)?.picks;
  if (!what) return null;
  const picked = Object.values(of.picks ?? {});
  const pickAgain = () =>
    startPicking(project, {
      what,
      picked,
      prompt: `Click the ${what} of ${of.name}.`,
      onDone: (now) => void changePicked(project, of, now),
    });
  return (
    <Line label="Picked">
      <div className="flex items-center justify-between pl-2">
        {counted(picked.length, what.slice(0, -1))}
        <EditButton look="link" onClick={pickAgain}>
          Pick again
        </EditButton>
      </div>
    </Line>
  );
}
