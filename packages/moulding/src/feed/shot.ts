import type { Instance } from "@toolroom/assembly";
import { boxSize, isColdFeed, type Measures, type Shot } from "@toolroom/model";

/** Where runners meet, their overlap is counted twice, which errs on the safe side. */
export function shotOf(
  { volume, projected }: Measures,
  cavities: number,
  channels: { instance: Instance; volume: number }[],
): Shot {
  const feed = channels.filter(({ instance }) => isColdFeed(instance));
  const runner = feed.reduce((sum, channel) => sum + channel.volume, 0);
  const plan = feed.reduce((sum, { instance }) => {
    const [width, length] = boxSize(instance.shape.box);
    return sum + width * length;
  }, 0);
  return { volume: cavities * volume + runner, area: cavities * projected + plan, runner };
}
