import { useTranslation } from "react-i18next";
import { LongTable } from "../../live/LongTable";
import { Empty } from "../../ui/Empty";
import { magnitude } from "../analysis/phasor";
import { distortion, type Spectrum } from "../analysis/spectrum";
import { amount, degrees, percent } from "../format";
import { isNoise, type Readings } from "../readings";
import type { Analog } from "../recording";
import { useViewed, useViewer } from "../viewer";
import { ChannelSelect } from "./ChannelSelect";

export function Harmonics({ readings }: { readings: Readings }) {
  const { t } = useTranslation("records");
  const viewer = useViewer();
  const chosen = useViewed("harmonicsOf");
  const channel = useViewed("recording").analogs[chosen];
  const spectrum = channel && readings.spectrum(channel);
  const dead = !spectrum || isNoise(spectrum.harmonics[0], readings.peak(channel));
  return (
    <>
      <div className="analysis-bar">
        <ChannelSelect
          label={t("values.channel")}
          value={chosen}
          onChange={(index) => viewer.setState({ harmonicsOf: index ?? 0 })}
        />
        {spectrum && (
          <span className="distortion">
            {t("harmonics.thd")} <b>{percent(dead ? Number.NaN : distortion(spectrum))}</b>{" "}
            <span className="quiet">{t("harmonics.upTo", { order: spectrum.harmonics.length })}</span>
          </span>
        )}
      </div>
      {spectrum ? (
        <Orders {...{ readings, channel, spectrum, dead }} />
      ) : (
        <Empty>
          {t(readings.problem && readings.problem !== "noReference" ? "harmonics.none" : "harmonics.missing")}
        </Empty>
      )}
    </>
  );
}

interface Props {
  readings: Readings;
  channel: Analog;
  spectrum: Spectrum;
  /** There is no fundamental of which the others could be a part. */
  dead: boolean;
}

function Orders({ readings, channel, spectrum, dead }: Props) {
  const { t } = useTranslation("records");
  const frequency = useViewed("frequency");
  const peak = readings.peak(channel);
  const sizes = [spectrum.dc, ...spectrum.harmonics.map(magnitude)];
  const fundamental = dead ? Number.NaN : magnitude(spectrum.harmonics[0]);
  const orders = sizes.map((size, order) => ({ size, order, name: order === 0 ? t("harmonics.dc") : order }));
  const tallest = Math.max(...sizes.map(Math.abs)) || 1;
  const slot = 380 / sizes.length;
  return (
    <>
      <svg className="harmonic-bars" viewBox="0 0 400 128" role="img" aria-label={t("harmonics.chart")}>
        <path className="chart-grid" d="M10 12H390M10 62H390M10 112H390" />
        {orders.map(({ size, order, name }) => {
          const height = (100 * Math.abs(size)) / tallest;
          return (
            <g key={order} transform={`translate(${10 + slot * (order + 0.5)} 112)`}>
              <rect x={-0.35 * slot} y={-height} width={0.7 * slot} height={height} />
              {(slot > 14 || order % 5 === 0) && <text y={12}>{name}</text>}
            </g>
          );
        })}
      </svg>
      <LongTable
        label={t("analysis.harmonics")}
        columns={[
          { title: t("harmonics.order") },
          { title: "Hz" },
          { title: `${t("values.rms")} ${channel.unit}` },
          { title: t("harmonics.share"), width: 100 },
          { title: t("values.angle") },
        ]}
        items={orders}
        row={({ size, order, name }) => (
          <tr key={order}>
            <td>{name}</td>
            <td>{Number((order * frequency).toFixed(1))}</td>
            <td>{amount(size, peak)}</td>
            <td>{percent(Math.abs(size) / fundamental)}</td>
            <td>{degrees(readings.angle(spectrum.harmonics[order - 1], peak))}</td>
          </tr>
        )}
      />
    </>
  );
}
