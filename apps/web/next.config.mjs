/** @type {import("next").NextConfig} */
export default {
  output: "export",
  // `npm test` runs tsc itself; doing it here too would only slow the first start.
  typescript: { ignoreBuildErrors: true },
};
