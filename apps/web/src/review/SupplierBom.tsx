import { quotedAs, type ReviewLine } from "@toolroom/model";
import { useState } from "react";
import type { ReviewApi } from "../api/review.ts";
import { Button } from "../ui/Button.tsx";
import { Headings } from "../ui/controls.tsx";
import { Failure, Form } from "../ui/Form.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { readAmount } from "./amount.ts";
import { lineOf, outdated, priceText } from "./quotes.ts";

/** What has been typed on a line and not yet sent, and what the line was then. */
type Draft = { price: string; days: string; line: string };

interface Props {
  lines: ReviewLine[];
  /** Absent: the link cannot quote. */
  api?: ReviewApi;
  selected: string[];
  onSelect(parts: string[]): void;
}

export function SupplierBom({ lines, api, selected, onSelect }: Props) {
  const { data: quotes = [], reload } = useRemote(async () => (api ? api.quotes() : []));
  const [drafts, setDrafts] = useState<Record<string, Draft>>({});
  const [typedCurrency, setCurrency] = useState<string>();
  const { run, waiting, failure } = useAction();
  const currency = typedCurrency ?? quotes[0]?.currency ?? "EUR";
  const count = lines.filter(({ parts }) => parts[0] in drafts).length;
  const placed = new Map(quotes.map((quote) => [lineOf(quote, lines), quote]));
  const gone = quotes.filter((quote) => !lineOf(quote, lines));

  function shownOn(line: ReviewLine): Draft {
    const quote = placed.get(line);
    const price = typeof quote?.price === "number" ? priceText(quote.price) : "";
    return drafts[line.parts[0]] ?? { price, days: String(quote?.leadDays ?? ""), line: quotedAs(line) };
  }

  async function send() {
    const offered = lines.flatMap(({ parts: [part], name }) => {
      if (!(part in drafts)) return [];
      const { price, days, line } = drafts[part];
      return {
        part,
        line,
        price: readAmount(price, `Price of ${name}`),
        leadDays: readAmount(days, `Lead time of ${name}`),
      };
    });
    try {
      await api?.quote({ currency, lines: offered });
    } catch (error) {
      // The refusal names a line that has changed. Having read it, the supplier may send the same price again.
      setDrafts(
        Object.fromEntries(
          lines.flatMap((each) =>
            each.parts[0] in drafts ? [[each.parts[0], { ...shownOn(each), line: quotedAs(each) }]] : [],
          ),
        ),
      );
      throw error;
    }
    await reload();
    setDrafts({});
  }

  return (
    <Form
      aria-label="Bill of materials"
      className="flex min-h-0 min-w-0 flex-col border-t bg-panel"
      onSend={() => run(send)}
    >
      <header className="flex min-h-9 shrink-0 flex-wrap items-center gap-2 border-b px-3">
        <h2 className="heading grow">Bill of materials</h2>
        <Failure of={failure} />
        {api && (
          <>
            <output aria-label="Quote state" className={count ? "text-warn" : "text-quiet"}>
              {count
                ? `${count} not sent`
                : quotes.length
                  ? `${quotes.length} sent`
                  : "Only the mould's team sees your prices"}
            </output>
            <input
              aria-label="Currency"
              required
              pattern="[A-Z]{3}"
              title="Three letters, such as EUR"
              className="control w-14"
              value={currency}
              onChange={({ target }) => setCurrency(target.value.toUpperCase())}
            />
            <Button type="submit" look="primary" disabled={count === 0 || waiting}>
              Send prices
            </Button>
          </>
        )}
      </header>
      <div className="overflow-auto">
        <table className="grid-table whitespace-nowrap tabular-nums">
          <thead>
            <tr>
              <Headings titles={["Name", "Quantity", "Order code or size", "Material"]} />
              {api && <Headings titles={["Price each", "Days"]} />}
              <Headings titles={["Steel to order", "kg each", "Tolerances"]} />
            </tr>
          </thead>
          <tbody>
            {lines.map((line) => {
              const { parts, name } = line;
              const quote = placed.get(line);
              const cell = (key: "price" | "days", label: string, width: string) => (
                <input
                  aria-label={`${label} of ${name}`}
                  inputMode="decimal"
                  autoComplete="off"
                  className={`control h-6 text-right ${width}`}
                  value={shownOn(line)[key]}
                  onChange={({ target }) =>
                    setDrafts({ ...drafts, [parts[0]]: { ...shownOn(line), [key]: target.value } })
                  }
                />
              );
              return (
                <tr key={parts[0]} className={parts.some((id) => selected.includes(id)) ? "bg-tint" : "hover:bg-wash"}>
                  <td>
                    <button type="button" className="hover:underline" onClick={() => onSelect(parts)}>
                      {name}
                    </button>
                  </td>
                  <td>{line.quantity}</td>
                  <td>
                    {line.code}
                    {quote && (
                      <span className="block max-w-56 text-xs whitespace-normal text-warn">
                        {outdated(quote, line)}
                      </span>
                    )}
                  </td>
                  <td className="min-w-28 whitespace-normal">
                    {[line.material, line.hardness, line.treatment].filter(Boolean).join(", ")}
                  </td>
                  {api && (
                    <td>
                      {cell("price", "Price", "w-22")}{" "}
                      {quote?.currency !== currency && !(parts[0] in drafts) && quote?.currency}
                    </td>
                  )}
                  {api && <td>{cell("days", "Lead time", "w-14")}</td>}
                  <td>{line.steel}</td>
                  <td>{line.mass.toFixed(3)}</td>
                  <td>{line.tolerances.join("; ")}</td>
                </tr>
              );
            })}
            {gone.map((quote) => (
              <tr key={quote.part} className="text-quiet">
                <td>{quote.title ?? quote.part}</td>
                <td>{quote.quantity}</td>
                <td colSpan={2} className="text-xs whitespace-normal text-warn">
                  {outdated(quote, undefined)}
                </td>
                <td className="line-through">
                  {quote.price !== null && `${priceText(quote.price)} ${quote.currency}`}
                </td>
                <td colSpan={4}>{quote.leadDays}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Form>
  );
}
