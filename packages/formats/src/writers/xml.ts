import { strToU8, zipSync } from "fflate";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** For an element's text or an attribute in double quotes. XML 1.0 cannot hold most control characters at all. */
export const xmlText = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A zip of XML parts, as 3MF and XLSX both are. The same parts give the same bytes. */
export const zipParts = (parts: Record<string, string>): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    mtime: new Date(2000, 0, 1),
  });
