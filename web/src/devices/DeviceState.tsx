import { Button, Popover, UnstyledButton } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useCompilation } from "../document/compilation";
import { phrase } from "../i18n/phrases";
import { type Device, type DeviceStatus, type Live, runsDrawing, useLive } from "../live/store";
import { Needs } from "../login/Needs";
import { GoBack } from "./GoBack";

function summary({ link, status }: Live, checksum: string | undefined) {
  if (link === "removed") return "down";
  if (link !== "up") return link;
  if (!status?.program) return "empty";
  if (checksum === undefined) return "connecting";
  return runsDrawing(status.program, checksum) ? "same" : "different";
}

/** The device's state in a few words, which open to the details. */
export function DeviceState({ device }: { device: Device }) {
  const { t } = useTranslation("devices");
  const checksum = useCompilation((compilation) => compilation.result?.checksum);
  const state = useLive((live) => summary(live, checksum));
  const alarms = useLive((live) => (live.link === "up" ? (live.status?.alarms.length ?? 0) : 0));
  return (
    <Popover position="bottom-end" shadow="md" width={340}>
      <Popover.Target>
        <UnstyledButton className="device-state" data-state={state} data-testid="device-state">
          {t(`state.${state}`)}
          {alarms > 0 && <span className="device-alarms">{t("state.alarms", { count: alarms })}</span>}
        </UnstyledButton>
      </Popover.Target>
      <Popover.Dropdown>
        <Details device={device} />
      </Popover.Dropdown>
    </Popover>
  );
}

function Details({ device }: { device: Device }) {
  const { t } = useTranslation("devices");
  const { link, cause, status } = useLive();
  return (
    <dl className="device-facts">
      <dt>{t("facts.address")}</dt>
      <dd className="mono">{device.address}</dd>
      {link === "up" && status ? (
        <Status device={device} status={status} />
      ) : (
        <>
          <dt>{t("facts.link")}</dt>
          <dd>
            {phrase(cause ?? "") ||
              t(link === "idle" ? "facts.portFree" : `state.${link === "noServer" ? link : "connecting"}`)}
          </dd>
        </>
      )}
    </dl>
  );
}

function Status({ device, status }: { device: Device; status: DeviceStatus }) {
  const { t, i18n } = useTranslation("devices");
  const errorText = useErrorText();
  const reset = useMutation({
    networkMode: "always",
    mutationFn: () => unwrap(api.POST("/devices/{id}/reset", at(device.id))),
  });
  const microseconds = (nanoseconds: number) => (nanoseconds / 1000).toFixed(1);
  return (
    <>
      <dt>{t("facts.program")}</dt>
      <dd>
        <ProgramName name={status.name} checksum={status.program} />
      </dd>
      {status.downloadedAt && (
        <>
          <dt>{t("facts.downloaded")}</dt>
          <dd>{new Date(status.downloadedAt).toLocaleString(i18n.language, { hourCycle: "h23" })}</dd>
        </>
      )}
      <PreviousProgram device={device} status={status} />
      <dt>{t("facts.library")}</dt>
      <dd>{`${status.library}@${status.libraryVersion}`}</dd>
      <dt>{t("facts.scans")}</dt>
      <dd>{t("facts.scanCounts", { scans: status.scans, overruns: status.overruns })}</dd>
      <dt>{t("facts.scanTime")}</dt>
      <dd>
        {t("facts.scanTimes", { mean: microseconds(status.scanNs), period: microseconds(status.periodNs) })}
      </dd>
      <dt>{t("facts.alarms")}</dt>
      <dd>
        {status.alarms.length === 0 && <div>{t("facts.noAlarms")}</div>}
        {status.alarms.map(({ code, message }) => (
          <div key={code} className="online-error">
            {phrase(message)}
          </div>
        ))}
        <Needs least="operator">
          <Button
            mt={6}
            size="compact-xs"
            variant="default"
            loading={reset.isPending}
            onClick={() => reset.mutate()}
          >
            {t("facts.reset")}
          </Button>
        </Needs>
        {reset.error && <div className="online-error">{errorText(reset.error)}</div>}
      </dd>
    </>
  );
}

export function PreviousProgram({
  device,
  status,
  onBack,
}: {
  device: Device;
  status: DeviceStatus;
  onBack?(): void;
}) {
  const { t } = useTranslation("devices");
  if (!status.previous) return null;
  return (
    <>
      <dt>{t("back.previous")}</dt>
      <dd>
        <ProgramName name={status.previousName ?? ""} checksum={status.previous} />
        <GoBack device={device} status={status} onDone={onBack} />
      </dd>
    </>
  );
}

export function ProgramName({ name, checksum }: { name: string; checksum: string }) {
  const { t } = useTranslation("devices");
  if (!checksum) return t("state.empty");
  return (
    <>
      {name} <span className="mono quiet">{checksum}</span>
    </>
  );
}
