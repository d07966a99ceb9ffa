import { figureRows, type StudyFigures } from "@toolroom/model";

/** The first row has the headings, and each row's first cell names it. */
export function Table({ label, rows: [headings, ...rows] }: { label: string; rows: string[][] }) {
  const cells = (row: string[]) => row.slice(1).map((text, i) => ({ text, key: `${i} ${headings[i + 1]}` }));
  return (
    <table aria-label={label} className="w-full text-right text-xs tabular-nums [&_:is(th,td)]:py-0.5">
      <thead className="text-quiet">
        <tr>
          <td className="text-left">{headings[0]}</td>
          {cells(headings).map(({ text, key }) => (
            <th key={key} scope="col" className="pl-2 font-normal wrap-anywhere">
              {text}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row[0]} className="border-t">
            <th scope="row" className="text-left font-normal">
              {row[0]}
            </th>
            {cells(row).map(({ text, key }) => (
              <td key={key} className="pl-2 whitespace-nowrap">
                {text}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function FigureTable({ columns }: { columns: [title: string, figures: StudyFigures][] }) {
  const rows = figureRows(columns.map(([, figures]) => figures));
  return (
    <Table
      label="Figures"
      rows={[
        ["", ...columns.map(([title]) => title)],
        ...rows.map(({ label, unit, texts }) => [unit ? `${label}, ${unit}` : label, ...texts]),
      ]}
    />
  );
}
