import type { Analog, Recording } from "./recording";

/** The channels of phases A, B and C, or one channel on its own. */
export interface Group {
  key: string;
  members: Member[];
}

export interface Member {
  channel: Analog;
  /** The name of its CSS variable. */
  colour: string;
}

const PHASE_COLOURS = ["--phase-a", "--phase-b", "--phase-c"];

/** Every channel in one group, in the record's order. Of two sets with a channel in common, the first wins. */
export function groupsOf({ analogs }: Recording, phaseSets: number[][]): Group[] {
  const groupOf = new Map<Analog, Group>();
  for (const set of phaseSets) {
    const members = PHASE_COLOURS.flatMap((colour, phase) => {
      const channel = analogs[set[phase] ?? -1];
      return channel ? [{ channel, colour }] : [];
    });
    if (members.some(({ channel }) => groupOf.has(channel))) continue;
    const group = { key: set.join(), members };
    for (const { channel } of members) groupOf.set(channel, group);
  }
  return [
    ...new Set(analogs.map((channel) => groupOf.get(channel) ?? alone({ channel, colour: "--phase-none" }))),
  ];
}

export const alone = (member: Member): Group => ({ key: String(member.channel.index), members: [member] });
export const groupName = ({ members }: Group) => members.map(({ channel }) => channel.name).join(", ");
export const unitOf = ({ members }: Group) => members[0]?.channel.unit ?? "";
export const isVoltage = ({ members }: Group) => members[0]?.channel.voltage ?? false;

/** The first voltages and the first currents, which is what a phasor diagram usually shows. */
export function leadingGroups(groups: Group[]): Group[] {
  const bySize = groups.toSorted((a, b) => b.members.length - a.members.length);
  return [true, false].flatMap((voltage) => bySize.find((group) => isVoltage(group) === voltage) ?? []);
}
