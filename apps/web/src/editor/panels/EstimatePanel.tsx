import { setField } from "@toolroom/document";
import { currencyOf, RATES_ID } from "@toolroom/model";
import { useEditor } from "../context.ts";
import { Buying } from "./Buying.tsx";
import { Calculations } from "./Calculations.tsx";
import { Block, EditText, Hint, Line } from "./parts.tsx";
import { Setting } from "./Setting.tsx";

export function EstimatePanel() {
  const { project, assembly } = useEditor("assembly");
  const rates = assembly.object(RATES_ID);
  return (
    <>
      <Calculations system="estimate" title="To make this mould" />
      <Buying />
      <Block title="Rates">
        {rates && (
          <Line label="Currency">
            <EditText
              aria-label="Currency"
              maxLength={8}
              value={currencyOf(rates)}
              onCommit={(currency) => setField(project.doc, RATES_ID, "choices.currency", currency)}
            />
          </Line>
        )}
        <Setting of="rates" />
        <Hint>The rates start as placeholders. Design, EDM, polishing, fitting and trials are not counted.</Hint>
      </Block>
    </>
  );
}
