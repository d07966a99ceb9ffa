import { Download } from "lucide-react";
import { select } from "../../project/viewing.ts";
import { Button } from "../../ui/Button.tsx";
import { useFields, useProject, useSelector } from "../context.ts";

export function BomDownload() {
  const project = useProject();
  const isEmpty = useSelector(({ built }) => !built?.build.bom.length);
  const save = () =>
    project.run("Writing the BOM", async (signal) => {
      await project.saved(signal);
      await project.api.download("/build/bom.csv", `${project.state.assembly.design.name} BOM.csv`);
    });
  return (
    <Button icon={Download} disabled={isEmpty} onClick={save}>
      Download CSV
    </Button>
  );
}

export function Bom() {
  const project = useProject();
  const { built, selection } = useFields("built", "selection");
  const lines = built?.build.bom ?? [];
  if (lines.length === 0)
    return <p className="px-3 py-1.5 text-quiet">The mould's parts are listed here once it is designed.</p>;
  return (
    <table aria-label="Bill of materials" className="grid-table tabular-nums">
      <thead>
        <tr>
          <th>Item</th>
          <th>Name</th>
          <th>Size</th>
          <th>Material</th>
          <th className="text-right">Quantity</th>
          <th className="text-right">kg each</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ parts, name, code, material, quantity, mass }, i) => (
          <tr key={parts[0]} className={parts.some((id) => selection.includes(id)) ? "bg-tint" : "hover:bg-wash"}>
            <td className="text-quiet">{i + 1}</td>
            <td>
              <button type="button" className="text-left hover:underline" onClick={() => select(project, parts)}>
                {name}
              </button>
            </td>
            <td>{code}</td>
            <td>{material}</td>
            <td className="text-right">{quantity}</td>
            <td className="text-right">{mass.toFixed(3)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
