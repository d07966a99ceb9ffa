import type { Assembly } from "@toolroom/assembly";
import { type Finding, ID, isItem, objectIdOf } from "@toolroom/model";
import { culpritsOf, type Remedy } from "./remedy.ts";

/** The codes of findings that more room may mend. */
const CROWDED = ["interference", "collision", "thin-steel", "overhang", "screw-engagement", "side-action", "lifting"];
/** The same for what had no room at all, and so is missing. */
const LEFT_OUT = "hardware";
const RUNNER_SCREWS = ["fixed-runner-insert-screw", "moving-runner-insert-screw"];
/** mm more margin at each try. */
export const WIDER = 10;

const isCrowded = (finding: Finding, assembly: Assembly): boolean =>
  [...CROWDED, LEFT_OUT].includes(finding.code) && culpritsOf(finding, assembly).length === finding.parts.length;

/** The screws in the inserts' corners move out with their margin, and so do the guides of neighbouring slides. */
export const widerInserts: Remedy = (finding, { assembly, lessons }) => {
  const meetsScrew = finding.parts.some((id) => ["cavity-screw", "core-screw"].includes(objectIdOf(id)));
  const guides = culpritsOf(finding, assembly).filter(
    (object) => object.type === "part" && isItem(object.item, "slide-guide"),
  );
  return (meetsScrew || guides.length > 1) && isCrowded(finding, assembly)
    ? { wider: lessons.wider + WIDER }
    : undefined;
};

/** mm, which takes each screw past a worm or a water line. */
const LONGER = 36;

export const longerRunnerInserts: Remedy = (finding, { assembly, lessons }) => {
  const meetsScrew = finding.parts.some((id) => RUNNER_SCREWS.includes(objectIdOf(id)));
  return meetsScrew && isCrowded(finding, assembly) ? { longerLand: lessons.longerLand + LONGER } : undefined;
};

/** A base's own pins, screws and edges move out with its size. */
export const largerBase: Remedy = (finding, { assembly }) => {
  const [width, length] = assembly.values(ID.base, "width", "length");
  const isChosen = assembly.object(ID.base)?.edited.includes("choices.size");
  const meetsBase =
    finding.code === "lifting" ||
    culpritsOf(finding, assembly).some(
      ({ id, proposedBy }) =>
        proposedBy === "base" &&
        // Of two holes that crowd each other in a plate, the plate is not to blame.
        (finding.rule !== "between-holes" || assembly.instance(id)?.role !== "plate"),
    );
  return width && length && !isChosen && meetsBase && isCrowded(finding, assembly)
    ? { outgrown: [width, length] }
    : undefined;
};
