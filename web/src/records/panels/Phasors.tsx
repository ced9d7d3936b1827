import { SegmentedControl } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { magnitude, type Phasor, SEQUENCES, sequences } from "../analysis/phasor";
import { ChannelName } from "../ChannelName";
import { amount, degrees, percent } from "../format";
import { type Group, groupName, isVoltage, unitOf } from "../groups";
import type { Readings } from "../readings";
import { useViewed } from "../viewer";
import { DiagramChoice } from "./DiagramChoice";
import { type Arrow, PhasorDiagram } from "./PhasorDiagram";

const SUBSCRIPTS = { positive: "₁", negative: "₂", zero: "₀" };

function arrowsOf(group: Group, readings: Readings) {
  const unit = unitOf(group);
  const peak = Math.max(...group.members.map(({ channel }) => readings.peak(channel)));
  const arrow = (id: string | number, name: string, colour: string, phasor: Phasor | undefined): Arrow => ({
    key: `${group.key} ${id}`,
    name,
    unit,
    voltage: isVoltage(group),
    peak,
    colour,
    size: phasor && magnitude(phasor),
    radians: readings.angle(phasor, peak),
  });
  const phasors = group.members.map(({ channel }) => readings.spectrum(channel)?.harmonics[0]);
  const [a, b, c] = phasors;
  const parts = a && b && c && sequences(a, b, c);
  return {
    group,
    peak,
    phases: group.members.map(({ channel, colour }, k) => arrow(k, channel.name, colour, phasors[k])),
    sequences: (phasors.length === 3 ? SEQUENCES : []).map((part) =>
      arrow(part, (isVoltage(group) ? "U" : "I") + SUBSCRIPTS[part], `--sequence-${part}`, parts?.[part]),
    ),
  };
}

export function Phasors({ readings }: { readings: Readings }) {
  const { t } = useTranslation("records");
  const diagram = useViewed("diagram");
  const [drawn, setDrawn] = useState<"phases" | "sequences">("phases");
  const sets = useViewed("groups")
    .filter(({ key }) => diagram.includes(key))
    .map((group) => arrowsOf(group, readings));
  return (
    <div className="analysis-body">
      <div className="analysis-bar">
        <DiagramChoice />
        <SegmentedControl
          value={drawn}
          onChange={(value) => setDrawn(value as typeof drawn)}
          data={(["phases", "sequences"] as const).map((value) => ({ value, label: t(`phasors.${value}`) }))}
        />
      </div>
      <PhasorDiagram arrows={sets.flatMap((set) => set[drawn])} />
      {sets.map((set) => (
        <GroupTables key={set.group.key} {...set} />
      ))}
    </div>
  );
}

function GroupTables({ group, peak, phases, sequences: parts }: ReturnType<typeof arrowsOf>) {
  const { t } = useTranslation("records");
  const [positive, negative, zero] = parts.map(({ size }) => size ?? Number.NaN);
  const cells = (arrow: Arrow | undefined) => (
    <>
      <td>
        {amount(arrow?.size, peak)} <span className="quiet">{arrow?.unit}</span>
      </td>
      <td>{degrees(arrow?.radians)}</td>
    </>
  );
  return (
    <div className="phasor-tables">
      <table aria-label={t("phasors.of", { name: groupName(group) })}>
        <tbody>
          {group.members.map((member, k) => (
            <tr key={member.channel.index}>
              <th scope="row">
                <ChannelName member={member} />
              </th>
              {cells(phases[k])}
            </tr>
          ))}
        </tbody>
      </table>
      {positive === undefined ? (
        <p className="quiet">{t("phasors.needsThree")}</p>
      ) : (
        <table aria-label={t("phasors.sequencesOf", { name: groupName(group) })}>
          <tbody>
            {SEQUENCES.map((part, k) => (
              <tr key={part}>
                <th scope="row" className="channel-name">
                  <i style={{ background: `var(--sequence-${part})` }} />
                  {t(`phasors.${part}`)}
                </th>
                {cells(parts[k])}
              </tr>
            ))}
            <tr>
              <td colSpan={3} className="quiet">
                {t("phasors.unbalance", {
                  negative: percent((negative ?? 0) / positive),
                  zero: percent((zero ?? 0) / positive),
                })}
              </td>
            </tr>
          </tbody>
        </table>
      )}
    </div>
  );
}
