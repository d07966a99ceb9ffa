const LONGEST = 60;
/** Windows opens a device for these, whatever the extension. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A file name's stem of lower-case letters, digits and hyphens. Different names may share one. */
export function fileSlug(name: string): string {
  const slug = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-/, "")
    .slice(0, LONGEST)
    .replace(/-$/, "");
  return RESERVED.test(slug) ? `${slug}-part` : slug || "part";
}
