import { offerKey, offersFor } from "@toolroom/model";
import { expect, test } from "vitest";
import { readPrices } from "../src/index.ts";

const read = (text, encoding = "utf8") => readPrices("Acme.csv", Buffer.from(text, encoding));
const PIN = offerKey("Guide pin", "Ø20 × 100");
const LINE = { name: "Guide pin", code: "Ø20 × 100" };

test.each([
  ["plain", "name,size,order number,price\nGuide pin,20x100,007,1234.50\n"],
  [
    "semicolons and decimal commas",
    "Prices 2027\n\nPart;Size;Order no.;Price\r\nguide-pin;Ø20,0 × 100;007;1.234,50 €\r\n",
  ],
  [
    "tabs, other columns and a total",
    "SKU\tNotes\tUnit_Price（net）\tSize\tName\n007\tnew\t€1,234.50\t20 * 100 mm\tGUIDE PIN\n\t\t9\t\tTotal\n",
  ],
  [
    "the BOM, filled in",
    "Item,Name,Order code or size,Price each,Order number\n1,A plate,200 × 250 × 60,,\n2,Guide pin,Ø20 × 100,1234.5,007\n",
  ],
])("a maker's table: %s", (_, text) => {
  expect(read(text).offers).toEqual({ [PIN]: { maker: "Acme", number: "007", price: 1234.5 } });
});

test("a table saved on Windows keeps its signs", () => {
  const table = read("name;size;order number;price (£)\nGuide pin;Ø20 × 100;Ä1;2,50\n", "latin1");
  expect([table.currency, table.offers[PIN].number, table.offers[PIN].price]).toEqual(["GBP", "Ä1", 2.5]);
});

test.each([
  ["name;size;order number;price\nPin;1;A;1,250\n", 'line 2: the price "1,250" could be read in two ways'],
  ["name,size,order number,price\nPin,1,A,1,25\n", "line 2: it has more cells than the header"],
  ["name,size,order number,price\nPin,1,A,-3\n", 'the price is "-3"'],
  ["name,size,order number,price\nPin,1,1.23457E+11,3\n", "Format that column as text"],
  ["name,size,order number,price\nPin,1,A,3\nPin,1.0,B,3\n", "line 3: Pin 1.0 is there twice"],
  ["name,size,order number,price\nPin,1,A,$3\nPin,2,B,€3\n", "both $ and EUR"],
  ["name,order number,price\nPin,A,3\n", 'no column "size"'],
  ["Pin,1,A,3\n", "there is no header"],
])("a table that could be misread is refused: %j", (text, cause) => expect(() => read(text)).toThrow(cause));

test("sizes that differ only in where their digits part are told apart", () => {
  const codes = ["Ø2.5 × 100", "Ø25 × 100", "Ø2 × 5100", "M25 × 100"];
  expect(new Set(codes.map((code) => offerKey("Pin", code))).size).toBe(codes.length);
});

test("prices are taken only in the project's currency", () => {
  const table = read("name,size,order number,price\nGuide pin,20x100,A,$3\n");
  expect(offersFor(table, [LINE], "USD").offers[PIN].price).toBe(3);
  expect(() => offersFor(table, [LINE], "EUR")).toThrow("is in $, and this mould is costed in EUR");
});
