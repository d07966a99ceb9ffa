import { Block, Hint, Value } from "./parts.tsx";

export function FeedPanel() {
  return (
    <>
      <Block title="Gate">
        <Hint>
          The sprue runs straight onto the product. It stays on the mould's axis, so moving the gate moves the inserts.
        </Hint>
        <Value of="gate-x" label="Gate X" unit="mm" />
        <Value of="gate-y" label="Gate Y" unit="mm" />
      </Block>
      <Block title="Sprue">
        {["P", "A", "SR"].map((name) => (
          <Value key={name} of="sprue-bush" name={name} />
        ))}
      </Block>
    </>
  );
}
