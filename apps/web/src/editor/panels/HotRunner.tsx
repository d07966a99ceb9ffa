import { useEditor } from "../context.ts";
import { Block, Hint, Reference, Value } from "./parts.tsx";

/** Nothing, for a mould with no hot nozzle. */
export function HotRunner() {
  const { assembly } = useEditor("assembly");
  const bought = new Set(assembly.byRole("manifold", "hot-nozzle").map(({ object }) => object.id));
  if (bought.size === 0) return null;
  return (
    <Block title="Hot runner">
      <Value of="hot-air-gap" label="Air gap" unit="mm" />
      <Value of="manifold-layout" name="bore" />
      <Value of="hot-swell" label="Growth when hot" unit="%" />
      <Value of="hot-inlet" name="SR" />
      {[...bought].map((id) => (
        <Reference key={id} id={id} />
      ))}
      <Hint>
        These are generic parts. Select one to change its size, or to swap it for a maker's from your library.
      </Hint>
    </Block>
  );
}
