import type { Instance } from "@toolroom/assembly";
import { useFields } from "../context.ts";
import { Block, ObjectEntry, Values } from "./parts.tsx";

/** What a person most often changes, by the side core's action. The rest is in its own panel. */
const MAIN_VALUES: Record<string, string[]> = {
  unscrewing: ["lead", "travel", "d", "closed"],
  ring: ["lead", "outer"],
  wedge: ["collapse"],
};

const valuesOf = ({ item }: Instance): string[] | undefined => MAIN_VALUES[item.action ?? ""];

/** Unscrewing and collapsing cores, and turning rings. Removing one removes its whole sub-assembly. */
export function InnerCores() {
  const { assembly } = useFields("assembly");
  const cores = assembly.instances.filter((part) => part.id === part.object.id && valuesOf(part));
  if (cores.length === 0) return null;
  return (
    <Block title="Turning and collapsing cores">
      {cores.map((core) => (
        <fieldset key={core.id} aria-label={core.name} className="grid min-w-0 gap-1.5">
          <ObjectEntry of={assembly.object(core.object.parent ?? "") ?? core.object} />
          <Values of={core.id} names={valuesOf(core)} />
        </fieldset>
      ))}
    </Block>
  );
}
