import type { Member } from "./groups";

export function ChannelName({ member: { channel, colour } }: { member: Member }) {
  return (
    <span className="clip channel-name" title={[channel.name, channel.circuit].filter(Boolean).join(" · ")}>
      <i style={{ background: `var(${colour})` }} />
      {channel.name}
    </span>
  );
}
