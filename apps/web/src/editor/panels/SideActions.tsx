import type { Assembly, Instance } from "@toolroom/assembly";
import { mainProduct } from "@toolroom/model";
import { useLengths } from "../../ui/lengths.ts";
import { useFields } from "../context.ts";
import { Block, Fact, Hint, Reference, Value } from "./parts.tsx";
import { Stripping } from "./Stripping.tsx";

/** The first such part that is mated to `target`. */
const follower = ({ instances }: Assembly, target: string | undefined, has: (part: Instance) => boolean) =>
  instances.find((part) => has(part) && Object.values(part.object.mates).some((mate) => mate.target === target))?.object
    .id;

function Action({ head: { object, item } }: { head: Instance }) {
  const lengths = useLengths();
  const { assembly } = useFields("assembly");
  const body = follower(assembly, object.id, ({ item }) => "angle" in item.params);
  const pin = follower(assembly, body, ({ role }) => role === "angle-pin");
  const mm = (id: string, key: string) => lengths.text(assembly.value(id, key) ?? 0, 1);
  return (
    <fieldset aria-label={object.name} className="grid min-w-0 gap-1.5">
      <Reference id={object.id} />
      {item.action === "slide" ? (
        <>
          <Value of={object.id} name="travel" />
          {body && <Value of={body} name="angle" />}
          {pin && <Fact label="Pin length">{mm(pin, "L")}</Fact>}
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
  const { assembly, built } = useFields("assembly", "built");
  if (!built || !mainProduct(built.build)?.split) return null;
  const heads = assembly.instances.filter(
    ({ id, item, object }) => (item.action === "slide" || item.action === "lifter") && id === object.id,
  );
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
    </Block>
  );
}
