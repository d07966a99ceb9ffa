import { bomPaths } from "@toolroom/model";
import { Download } from "lucide-react";
import { select } from "../../project/viewing.ts";
import { Button } from "../../ui/Button.tsx";
import { Headings } from "../../ui/controls.tsx";
import { useLengths } from "../../ui/lengths.ts";
import { Menu } from "../../ui/Menu.tsx";
import { useEditor, useProject, useSelector } from "../context.ts";

export function BomDownload() {
  const project = useProject();
  const bom = useSelector(({ built }) => built?.build.bom) ?? [];
  const save = (path: string, name: string) =>
    project.run("Writing the BOM", async (signal) => {
      await project.saved(signal);
      await project.api.download(`/build/${path}`, `${project.state.assembly.design.name} ${name}`);
    });
  const groups = [...bomPaths(bom)].map(([supplier, path]) =>
    ["csv", "xlsx"].map((format) => ({
      label: `${supplier === undefined ? "Everything" : `Only ${supplier}`}, ${format.toUpperCase()}`,
      run: () => save(`${path}.${format}`, `BOM${supplier ? ` ${supplier}` : ""}.${format}`),
    })),
  );
  return (
    <Menu groups={groups}>
      <Button icon={Download} disabled={bom.length === 0}>
        Download
      </Button>
    </Menu>
  );
}

export function Bom() {
  const lengths = useLengths();
  const { project, built, selection } = useEditor("built", "selection");
  const lines = built?.build.bom ?? [];
  // A bought part's code is its maker's, and stays as it is.
  const sized = (text: string, size?: number[]) =>
    lengths.unit === "mm" ? text : (size?.map((mm) => lengths.figure(mm)).join(" × ") ?? `${text} mm`);
  if (lines.length === 0)
    return <p className="px-3 py-1.5 text-quiet">The mould's parts are listed here once it is designed.</p>;
  return (
    <table aria-label="Bill of materials" className="grid-table whitespace-nowrap tabular-nums">
      <thead>
        <tr>
          <th>Item</th>
          <th>Name</th>
          <th className="text-right">Quantity</th>
          <Headings
            titles={[`Order code or size, ${lengths.unit}`, "Material", "Treatment", `Steel to order, ${lengths.unit}`]}
          />
          <th className="text-right">{lengths.massUnit} sawn</th>
          <Headings titles={["Supplier", "Order number", "Tolerances"]} />
          <Headings className="text-right" titles={[`${lengths.massUnit} each`, "Price each", "Days"]} />
        </tr>
      </thead>
      <tbody>
        {lines.map(({ parts, name, code, material, quantity, mass, ...line }, i) => (
          <tr
            key={parts[0] ?? name}
            className={parts.some((id) => selection.includes(id)) ? "bg-tint" : "hover:bg-wash"}
          >
            <td className="text-quiet">{i + 1}</td>
            <td>
              <button type="button" className="text-left hover:underline" onClick={() => select(project, parts)}>
                {name}
              </button>
            </td>
            <td className="text-right">{quantity}</td>
            <td>{line.steel ? sized(code, line.sizes?.finished) : code}</td>
            <td>{[material, line.hardness].filter(Boolean).join(", ")}</td>
            <td>{line.treatment}</td>
            <td>{line.isInBase ? "In the mould base" : line.steel && sized(line.steel, line.sizes?.sawn)}</td>
            <td className="text-right">{line.sawnMass && lengths.mass(line.sawnMass).toFixed(1)}</td>
            <td>{line.supplier}</td>
            <td>{line.orderNumber}</td>
            <td>{line.tolerances.join("; ")}</td>
            <td className="text-right">{lengths.mass(mass).toFixed(3)}</td>
            <td className="text-right">{line.price?.toFixed(2)}</td>
            <td className="text-right">{line.leadDays}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
