import { asOneStep, resetField, setField } from "@toolroom/document";
import { counted, ID, isBought, RATES_ID } from "@toolroom/model";
import { Upload } from "lucide-react";
import { removeFromLibrary } from "../../project/library.ts";
import { importPrices, takePrices } from "../../project/prices.ts";
import { FileButton } from "../../ui/controls.tsx";
import { useEditor } from "../context.ts";
import { Block, Choice, EditButton, Entry, Fact, Hint } from "./parts.tsx";

/** How the base is ordered, and the makers' tables that give the BOM its order numbers and prices. */
export function Buying() {
  const { project, doc, assembly, library, built } = useEditor("assembly", "library", "built");
  const bought = built?.build.bom.filter(isBought) ?? [];
  const [base, rates] = [assembly.object(ID.base), assembly.object(RATES_ID)];
  const taken = rates?.edited.filter((path) => path.startsWith("offers.")) ?? [];
  const isOwner = project.role === "owner";
  const forget = () =>
    asOneStep(doc, () => {
      for (const path of taken) resetField(doc, RATES_ID, path);
    });
  return (
    <Block title="Buying">
      {base?.type === "feature" && (
        <Choice
          label="Order the base"
          value={base.choices.order ?? "parts"}
          options={{ parts: "As steel and parts", assembled: "Assembled" }}
          onChange={(order) => setField(doc, ID.base, "choices.order", order)}
        />
      )}
      {library.prices.map((table) => {
        const take = (
          <EditButton key={table.maker} look="link" onClick={() => project.attempt(() => takePrices(project, table))}>
            Take prices from {table.maker} ({counted(Object.keys(table.offers).length, "row")})
          </EditButton>
        );
        const remove = () => removeFromLibrary(project, "table", table.maker);
        return isOwner ? (
          <Entry key={table.maker} name={table.maker} onRemove={remove}>
            {take}
          </Entry>
        ) : (
          take
        );
      })}
      {taken.length > 0 && (
        <Fact label="From makers">
          {bought.filter(({ orderNumber }) => orderNumber).length} of {counted(bought.length, "bought line")}
        </Fact>
      )}
      {taken.length > 0 && <EditButton onClick={forget}>Drop the makers' prices</EditButton>}
      {isOwner && (
        <>
          <FileButton icon={Upload} accept=".csv,.tsv,.txt" onFiles={([file]) => importPrices(project, file)}>
            Import a maker's table
          </FileButton>
          <Hint>A CSV file named after the maker, with the columns name, size, order number and price.</Hint>
        </>
      )}
    </Block>
  );
}
