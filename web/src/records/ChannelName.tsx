import type { Member } from "./groups";

const TAIL = 4;

/** A long name loses its middle: its end usually tells the phase. */
export function ShortName({ name }: { name: string }) {
  const letters = [...name];
  const cut = letters.length > 2 * TAIL ? -TAIL : letters.length;
  return (
    <span className="short-name">
      <span>{letters.slice(0, cut).join("")}</span>
      {letters.slice(cut).join("")}
    </span>
  );
}

export function ChannelName({ member: { channel, colour } }: { member: Member }) {
  return (
    <span className="channel-name" title={[channel.name, channel.circuit].filter(Boolean).join(" · ")}>
      <i style={{ background: `var(${colour})` }} />
      <ShortName name={channel.name} />
    </span>
  );
}
