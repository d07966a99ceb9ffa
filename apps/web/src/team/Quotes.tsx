import type { Quote } from "@toolroom/model";
import { useSelector } from "../editor/context.ts";
import { lineOf, outdated, priceText } from "../review/quotes.ts";
import { Headings } from "../ui/controls.tsx";
import { When } from "../ui/When.tsx";
import { useTeam } from "./context.ts";

const TITLES = ["Line", "Quantity", "Supplier", "Price each", "Line total", "Days", "Sent"];

const ENDS = { revoked: "Link revoked", expired: "Link expired", imported: "Given on another server" };

const byWorth = (a: Quote, b: Quote): number =>
  Number(a.ended !== null) - Number(b.ended !== null) ||
  a.currency.localeCompare(b.currency) ||
  (a.price ?? Infinity) - (b.price ?? Infinity);

/** Every supplier's offer on each line of the BOM, the cheapest live one first, and then those on parts that have gone. */
export function Quotes() {
  const bom = useSelector(({ built }) => built?.build.bom);
  const quotes = useTeam((state) => state.quotes);
  if (!bom) return <p className="px-3 py-1.5 text-quiet">Quotes show once the mould is built.</p>;
  const placed = quotes.toSorted(byWorth).map((quote) => ({ quote, line: lineOf(quote, bom) }));
  const rows = [...bom, undefined].flatMap((each) => placed.filter(({ line }) => line === each));
  if (rows.length === 0)
    return (
      <p className="px-3 py-1.5 text-quiet">
        Prices and lead times that suppliers enter show here. Share makes their links.
      </p>
    );
  return (
    <table aria-label="Quotes" className="grid-table whitespace-nowrap tabular-nums">
      <thead>
        <tr>
          <Headings titles={TITLES} />
        </tr>
      </thead>
      <tbody>
        {rows.map(({ line, quote }) => {
          const { part, title, name, at, price, currency, leadDays, quantity, ended } = quote;
          const figure = ended === "revoked" || !line ? "text-quiet line-through" : undefined;
          return (
            <tr key={part + name + at}>
              <td title={line?.code}>
                {line?.name ?? title ?? part}
                <span className="block max-w-56 text-xs whitespace-normal text-warn">{outdated(quote, line)}</span>
              </td>
              <td>{quantity}</td>
              <td>
                {name}
                <span className="block text-xs text-warn">{ended && ENDS[ended]}</span>
              </td>
              <td className={figure}>{price !== null && `${priceText(price)} ${currency}`}</td>
              <td className={figure}>{price !== null && `${priceText(price * quantity)} ${currency}`}</td>
              <td>{leadDays}</td>
              <td>
                <When at={at} />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
