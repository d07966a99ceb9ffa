import { formatNumber, groupBy, LAYOUT_ID, memberId, type NewObject, type Proposal } from "@toolroom/model";

/** A cavity's own runner, from the trunk to its gates. */
export const OWN_RUNNER = "runner";

/**
 * Gives each cavity of a product its own diameter of runner, in the layout's order. Where those differ there is a part
 * for each, repeated in its own cavities. The thickest keeps the plain id, since every runner pin is set by its depth.
 */
export function withOwnRunners(proposal: Proposal, member: string, sizes: number[]): Proposal {
  const plain = memberId(member, OWN_RUNNER);
  const alike = [...groupBy(sizes.keys(), (cavity) => formatNumber(sizes[cavity]))].sort(
    ([a], [b]) => Number(b) - Number(a),
  );
  const objects = proposal.objects.flatMap((object): NewObject[] => {
    if (object.id !== plain || object.type !== "part") return [object];
    // A gate's root allows for the round nose of a runner of the usual size, which must end as far from the product.
    const { start = "0", d: usual } = object.params ?? {};
    const nose = start.endsWith("::root") && { start: `${start} + (d - ${usual}) / 2` };
    return alike.flatMap(([d, cavities], i): NewObject[] => {
      const [id, name] = i === 0 ? [plain, object.name] : [`${plain}-size-${i + 1}`, `${object.name}, size ${i + 1}`];
      const runner = { ...object, id, name, params: { ...object.params, ...nose, d } };
      if (alike.length === 1) return [runner];
      const pattern = `${id}-cavities`;
      const { order, proposedBy } = object;
      const choices = { cavities: cavities.map((cavity) => cavity + 1).join() };
      const parent = memberId(member, LAYOUT_ID);
      return [
        {
          id: pattern,
          type: "feature",
          kind: "some_cavities",
          name: `${name}: cavities`,
          parent,
          order,
          proposedBy,
          choices,
        },
        { ...runner, pattern },
      ];
    });
  });
  const listed = new Set(objects.map(({ id }) => id));
  return { ...proposal, objects, unmatched: proposal.unmatched?.filter(({ id }) => !listed.has(id)) };
}
