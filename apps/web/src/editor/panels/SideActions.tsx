import type { Assembly, Instance } from "@toolroom/assembly";
import { mainProduct } from "@toolroom/model";
import { MousePointerClick } from "lucide-react";
import { remove } from "../../project/edits.ts";
import { overrule } from "../../project/tools/overruling.ts";
import { Button } from "../../ui/Button.tsx";
import { useLengths } from "../../ui/lengths.ts";
import { useEditor } from "../context.ts";
import { Block, Entry, Fact, Hint, Reference, Value } from "./parts.tsx";
import { Stripping } from "./Stripping.tsx";

const LISTED: Instance["item"]["action"][] = ["slide", "cylinder", "lifter", "inner", "loose"];

/** By the word on its button, what moves it. */
const ADDED = { slide: "automatic", lifter: "lifter" };

/** The first such part that is mated to `target`. */
const follower = ({ instances }: Assembly, target: string | undefined, has: (part: Instance) => boolean) =>
  instances.find((part) => has(part) && Object.values(part.object.mates).some((mate) => mate.target === target))?.object
    .id;

function Action({ head: { object, item } }: { head: Instance }) {
  const lengths = useLengths();
  const { project, assembly } = useEditor("assembly");
  const body = follower(assembly, object.id, ({ item }) => "angle" in item.params);
  const pin = follower(assembly, body, ({ role }) => role === "angle-pin");
  // A proposed slide is a sub-assembly, and goes with all of it.
  const whole =
    (item.action === "slide" || item.action === "cylinder") && object.proposedBy ? object.parent : undefined;
  const mm = (id: string, key: string) => lengths.text(assembly.value(id, key) ?? 0, 1);
  return (
    <fieldset aria-label={object.name} className="grid min-w-0 gap-1.5">
      <Entry name={object.name} onRemove={() => remove(project, [whole ?? object.id])}>
        <Reference id={object.id} />
      </Entry>
      {!("least" in item.params) ? (
        <>
          <Value of={object.id} name="travel" />
          {body && <Value of={body} name="angle" />}
          <Value of={object.id} name="tilt" />
          {pin && <Value of={pin} name="delay" />}
          {pin && assembly.value(pin, "L") !== undefined && <Fact label="Pin length">{mm(pin, "L")}</Fact>}
        </>
      ) : (
        <>
          <Value of={object.id} name="least" />
          {"dip" in item.params && <Value of={object.id} name="dip" />}
          {"angle" in item.params && <Value of={object.id} name="angle" />}
          <Fact label="Travel">{mm(object.id, "travel")}</Fact>
        </>
      )}
    </fieldset>
  );
}

export function SideActions() {
  const { project, canEdit, assembly, built } = useEditor("assembly", "built");
  if (!built || !mainProduct(built.build)?.split) return null;
  const heads = assembly.instances.filter(({ id, item, object }) => LISTED.includes(item.action) && id === object.id);
  const isTrapped = built.build.findings.some(({ code }) => code === "undercut");
  return (
    <Block title="Side actions">
      {heads.map((head) => (
        <Action key={head.id} head={head} />
      ))}
      <Stripping />
      {isTrapped ? (
        <Hint>Nothing forms what is red. If the product or its parting has changed, design the mould again.</Hint>
      ) : (
        heads.length === 0 && <Hint>No undercut is left to form.</Hint>
      )}
      {canEdit &&
        Object.entries(ADDED).map(([noun, by]) => (
          <Button
            key={noun}
            icon={MousePointerClick}
            onClick={() =>
              overrule(project, {
                what: "faces",
                prompt: `Click the faces that one ${noun} is to form.`,
                feature: { kind: "side_action", name: "Side action", choices: { by } },
              })
            }
          >
            Give faces to a {noun}
          </Button>
        ))}
    </Block>
  );
}
