import { ID } from "@toolroom/model";
import { WandSparkles } from "lucide-react";
import { designMould } from "../../project/redesign.ts";
import { changesIn } from "../../project/state.ts";
import { Button } from "../../ui/Button.tsx";
import { useCanEdit, useEditor } from "../context.ts";
import { Block, Hint } from "./parts.tsx";

export function DesignButton() {
  const { project, assembly, jobs } = useEditor("assembly", "jobs");
  const isDesigned = assembly.object(ID.coreInsert) !== undefined;
  if (!useCanEdit()) return null;
  return (
    <Block>
      <Button
        look={isDesigned ? "plain" : "primary"}
        icon={WandSparkles}
        className="h-8"
        disabled={changesIn(jobs).length > 0}
        onClick={() => designMould(project)}
      >
        {isDesigned ? "Design again" : "Design this mould"}
      </Button>
      <Hint>
        {isDesigned
          ? "Fits the base, feed, ejectors and cooling afresh, and keeps every value that a person has set."
          : "Splits the product, sizes a base and places its parts. One undo takes it all back."}
      </Hint>
    </Block>
  );
}
