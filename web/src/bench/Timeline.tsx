import "./timeline.css";
import { useTranslation } from "react-i18next";
import { Empty } from "../ui/Empty";
import { ampsText } from "./quantities";
import type { Bench, Shot } from "./requests";

export function Timeline({ bench }: { bench: Bench }) {
  const { t } = useTranslation("bench");
  const { shot, busy } = bench;
  return (
    <section className="bench-timeline" aria-label={t("timeline.title")}>
      <h2 className="panel-title">{t("timeline.title")}</h2>
      {shot ? (
        <ShotView bench={bench} shot={shot} />
      ) : (
        <Empty>{t(busy ? "timeline.waiting" : "timeline.empty")}</Empty>
      )}
    </section>
  );
}

function ShotView({ bench, shot: { fault, amps, disturbed, timeline } }: { bench: Bench; shot: Shot }) {
  const { t } = useTranslation("bench");
  const nameOf = (bay = 0) => bench.bays[bay]?.name;
  const title = t(`timeline.shot.${fault.place}`, { feeder: nameOf(fault.feeder) });
  const trips = timeline.filter(({ what }) => what === "trip");
  const firstTrips = trips.filter((trip) => trips.find(({ bay }) => bay === trip.bay) === trip);
  const outcome = firstTrips
    .map(({ bay, ms }) => t("timeline.firstTrip", { name: nameOf(bay), time: t("ms", { value: ms }) }))
    .join(" ");
  const length = Math.max(1, timeline.at(-1)?.ms ?? 0);

  return (
    <>
      <div className="bench-outcome">
        <h3>
          {fault.stuck ? t("timeline.withStuck", { fault: title }) : title}
          <span className="quiet">
            {fault.twoPhase ? "BC" : "ABC"} · {ampsText(t, amps)}
          </span>
        </h3>
        <p role="status">{outcome || (bench.busy ? "…" : t("timeline.noTrip"))}</p>
        {disturbed && <p data-severity="warning">{t("timeline.disturbed")}</p>}
      </div>
      <table>
        <thead>
          <tr>
            <th>{t("timeline.time")}</th>
            <th>{t("timeline.bay")}</th>
            <th colSpan={2}>{t("timeline.what")}</th>
          </tr>
        </thead>
        <tbody>
          {timeline.map(({ ms, bay, what }) => (
            <tr key={`${ms} ${bay} ${what}`} data-what={what}>
              <td className="mono">{t("ms", { value: ms })}</td>
              <td>
                {bay === 0 && (what === "fault" || what === "notCleared")
                  ? t("timeline.busbar")
                  : nameOf(bay)}
              </td>
              <td>{t(`what.${what}`)}</td>
              <td className="bench-when">
                <div style={{ width: `${(100 * ms) / length}%` }} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
