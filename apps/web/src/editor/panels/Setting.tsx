import { addSetting } from "@toolroom/document";
import { SETTINGS } from "@toolroom/model";
import { useEditor } from "../context.ts";
import { EditButton, Hint, Values } from "./parts.tsx";

/** The project's limits, rates or process. One that has none yet uses the defaults. */
export function Setting({ of }: { of: "limits" | "rates" | "process" }) {
  const { project, assembly } = useEditor("assembly");
  if (assembly.object(SETTINGS[of].id)) return <Values of={SETTINGS[of].id} />;
  return (
    <>
      <Hint>This mould uses the usual {of}.</Hint>
      <EditButton onClick={() => addSetting(project.doc, of)}>Change the {of}</EditButton>
    </>
  );
}
