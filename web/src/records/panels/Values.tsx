import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { LongTable } from "../../live/LongTable";
import { magnitude } from "../analysis/phasor";
import { sampleAt } from "../analysis/search";
import { ChannelName } from "../ChannelName";
import { amount, degrees } from "../format";
import type { Member } from "../groups";
import type { Readings } from "../readings";
import { gainOf } from "../recording";
import { useViewed, useViewer } from "../viewer";

export function Values({ readings }: { readings: Readings }) {
  const { t } = useTranslation("records");
  const groups = useViewed("groups");
  const shown = useViewed("shownAnalogs");
  // Every move of a cursor brings new readings, and so a new render.
  const { cursors, side } = useViewer().getState();
  const members = useMemo(
    () => groups.flatMap((group) => group.members).filter(({ channel }) => shown.has(channel.index)),
    [groups, shown],
  );

  function row(member: Member) {
    const { channel } = member;
    const peak = readings.peak(channel);
    const spectrum = readings.spectrum(channel);
    const fundamental = spectrum?.harmonics[0];
    const instant = (sample: number) =>
      amount(sampleAt(channel.values, sample) * gainOf(channel, side), peak);
    return (
      <tr key={channel.index}>
        <td>
          <ChannelName member={member} />
        </td>
        <td className="quiet">{channel.unit}</td>
        <td>{instant(cursors[0])}</td>
        <td>{instant(cursors[1])}</td>
        <td>{amount(spectrum?.rms, peak)}</td>
        <td>{amount(fundamental && magnitude(fundamental), peak)}</td>
        <td>{degrees(readings.angle(fundamental, peak))}</td>
      </tr>
    );
  }

  return (
    <LongTable
      label={t("values.title")}
      columns={[
        { title: t("values.channel") },
        { title: t("values.unit"), width: 32 },
        { title: t("cursor", { cursor: 1 }), width: 58 },
        { title: t("cursor", { cursor: 2 }), width: 58 },
        { title: t("values.rms"), width: 52 },
        { title: t("values.fundamental"), width: 52 },
        { title: t("values.angle"), width: 60 },
      ]}
      items={members}
      row={row}
    />
  );
}
