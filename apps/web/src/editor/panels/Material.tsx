import { metalsOf } from "@toolroom/assembly";
import { addObject, setField } from "@toolroom/document";
import { CUTTING_CLASSES, type CuttingClass, metalNamed, objectsOf } from "@toolroom/model";
import { adviceFor, hasJob, jobOf, metalsFor } from "@toolroom/moulding/editing";
import { useState } from "react";
import { TextInput } from "../../ui/TextInput.tsx";
import { useEditor } from "../context.ts";
import { Choice, Hint, Line, Values } from "./parts.tsx";

/** No metal's name, since a typed one is trimmed. */
const ANOTHER = " ";

const CUTS_LIKE: Record<CuttingClass, string> = {
  unalloyed: "Unalloyed steel",
  alloy: "Alloy steel",
  hardened: "Hardened steel",
  aluminium: "Aluminium",
};

/** A part's material. One that the catalogue lacks is described here, once for the whole project. */
export function Material({ part, name }: { part: string; name: string }) {
  const { doc, catalog, assembly } = useEditor("assembly");
  const [isNaming, setNaming] = useState(false);
  const metals = metalsOf(assembly);
  const own = metalNamed(objectsOf(assembly.design, "metal"), name);
  const [item, job] = [assembly.itemOf(part), jobOf(assembly)];
  const offered = [
    ...(item ? metalsFor(job, { id: part, item }) : []),
    ...objectsOf(assembly.design, "metal").map((each) => each.name),
  ];
  const advice = item && hasJob(assembly) ? adviceFor(job, { id: part, item }) : undefined;
  function choose(chosen: string) {
    setNaming(chosen === ANOTHER);
    if (chosen !== ANOTHER) setField(doc, part, "material", metalNamed(metals, chosen)?.name ?? chosen);
  }
  function describe(chosen: string) {
    const cutting = CUTTING_CLASSES.find((each) => each === chosen);
    if (own) setField(doc, own.id, "cutting", cutting ?? own.cutting);
    else if (cutting) addObject(doc, { type: "metal", name, cutting });
  }
  return (
    <>
      <Choice
        label="Material"
        value={isNaming ? ANOTHER : name}
        options={[...new Set(offered), [ANOTHER, "Another…"]]}
        onChange={choose}
      />
      {advice && advice.reasons.length > 0 && <Hint>{advice.reasons.join(" ")}</Hint>}
      {isNaming ? (
        <Line label="Its name">
          <TextInput aria-label="Its name" className="control px-2" placeholder="1.2738" value="" onCommit={choose} />
        </Line>
      ) : (
        (own || !metalNamed(catalog.metals, name)) && (
          <>
            <Choice
              label="Cuts like"
              value={own?.cutting ?? ""}
              options={own ? CUTS_LIKE : { "": "Choose…", ...CUTS_LIKE }}
              onChange={describe}
            />
            {own && <Values of={own.id} />}
          </>
        )
      )}
    </>
  );
}
