import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { dateAndClock } from "../events/times";
import { phrase } from "../i18n/phrases";
import { DeviceDetails } from "./DeviceDetails";
import { ProjectMatch } from "./ProjectMatch";
import { type FleetDevice, useSurvey } from "./requests";

const statusColumns = 7;
const toSecond = (time: string) => dateAndClock(time).join(" ").slice(0, -4);

export function DeviceRow({ device, outOfDate }: { device: FleetDevice; outOfDate: boolean }) {
  const { t } = useTranslation("fleet");
  const errorText = useErrorText();
  const [open, setOpen] = useState(false);
  const survey = useSurvey(device, open);
  const { name, address, state, cause, status, readAt } = device;
  const stale = outOfDate || state !== "up";
  const Chevron = open ? IconChevronDown : IconChevronRight;
  return (
    <>
      <tr data-state={outOfDate ? undefined : state} data-stale={stale}>
        <td>
          <button type="button" className="fleet-name" aria-expanded={open} onClick={() => setOpen(!open)}>
            <Chevron size={14} aria-hidden />
            <strong>{name}</strong>
          </button>
          <div className="mono quiet fleet-address">{address}</div>
        </td>
        <td>
          <strong className="fleet-state">{t(`states.${state}`)}</strong>{" "}
          {state === "unwatched" && (
            <button
              type="button"
              className="text-button"
              disabled={survey.isFetching}
              onClick={() => survey.refetch()}
            >
              {t("read")}
            </button>
          )}
          {cause && <div>{phrase(cause)}</div>}
          {survey.error && <div className="online-error">{errorText(survey.error)}</div>}
          {stale && readAt && <div className="quiet">{t("readAt", { time: toSecond(readAt) })}</div>}
          {state === "unwatched" && !readAt && <div className="quiet">{t("portFree")}</div>}
        </td>
        {status ? <StatusCells device={device} status={status} /> : <LastHeard test={device.test} />}
      </tr>
      {open && (
        <tr className="fleet-open">
          <td colSpan={statusColumns + 2}>
            <DeviceDetails device={device} siteSettings={survey.data?.siteSettings} />
          </td>
        </tr>
      )}
    </>
  );
}

/** A device that was left in test mode must stand out, though nothing else is known of it. */
function LastHeard({ test }: { test: FleetDevice["test"] }) {
  const { t } = useTranslation("fleet");
  return (
    <td colSpan={statusColumns} data-tone="warning">
      {test &&
        t("lastHeard", {
          time: toSecond(test.at),
          mode: t(`modes.${test.mode}`),
          forces: t("forces", { count: test.forces.length }),
        })}
    </td>
  );
}

function StatusCells({ device, status }: { device: FleetDevice; status: Schemas["DeviceStatus"] }) {
  const { t, i18n } = useTranslation("fleet");
  const { program, name, group, siteSettings, mode = "normal", forces = [], alarms } = status;
  const load = (100 * status.scanNs) / Math.max(status.periodNs, 1);
  return (
    <>
      <td>
        {program ? name : <span data-tone="warning">{t("noProgram")}</span>}
        <div className="mono quiet">{program}</div>
      </td>
      <td>{program && <ProjectMatch device={device} />}</td>
      <td>
        {program && (
          <>
            {group && <div>{t("group", { group })}</div>}
            {siteSettings > 0 ? (
              <span data-tone="warning">{t("site", { count: siteSettings })}</span>
            ) : (
              <span className="quiet">{t("noSite")}</span>
            )}
          </>
        )}
      </td>
      <td data-tone={mode === "normal" ? undefined : "warning"}>
        {t(`modes.${mode}`)}
        {forces.length > 0 && <div>{t("forces", { count: forces.length })}</div>}
      </td>
      <td data-column="load">{load.toFixed(1)} %</td>
      <td data-column="overruns">{status.overruns.toLocaleString(i18n.language)}</td>
      <td>
        {alarms.length > 0 ? (
          <span data-tone="error" title={alarms.map(({ message }) => phrase(message)).join("\n")}>
            {t("alarms", { count: alarms.length })}
          </span>
        ) : (
          <span className="quiet">{t("nothing")}</span>
        )}
      </td>
    </>
  );
}
