import { useFields } from "../context.ts";
import { findingsOf } from "../findings.ts";
import { Mouldability } from "./Mouldability.tsx";
import { Block, Fact, Hint } from "./parts.tsx";

export function ReviewPanel() {
  const findings = findingsOf(useFields("built", "status"));
  const count = (severity: string) => findings.filter((finding) => finding.severity === severity).length;
  return (
    <>
      <Block>
        <Fact label="Errors">{count("error")}</Fact>
        <Fact label="Warnings">{count("warning")}</Fact>
        <Hint>Each is listed under Checks. Click one to go to its place.</Hint>
      </Block>
      <Mouldability />
      <Block title="Checked on every edit">
        <Hint>
          That the split fills its block and opens; undercuts and draft; parts that collide; pockets that break out or
          into the impression; screw engagement; the gate; each ejector's seat and stroke.
        </Hint>
      </Block>
      <Block title="Left to the toolmaker">
        <Hint>Cooling, vents, plate deflection and the choice of press.</Hint>
      </Block>
    </>
  );
}
