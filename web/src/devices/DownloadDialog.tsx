import { Button, Checkbox, Group, Modal, Stack } from "@mantine/core";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { api, at, isAbort, type ProjectDocument, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useCompilation } from "../document/compilation";
import { useDocument } from "../document/store";
import { phrase } from "../i18n/phrases";
import { type Device, setOnline, useLive } from "../live/store";
import { PreviousProgram, ProgramName } from "./DeviceState";
import { InstalledNote, Note, ProblemNote } from "./DownloadNotes";
import { DownloadSteps } from "./DownloadSteps";
import { type DownloadEvent, download } from "./download";
import { RunningComparison, useSeenProgram } from "./RunningComparison";
import { SiteSettings } from "./SiteSettings";

interface Props {
  device: Device;
  onClose(): void;
}

export function DownloadDialog(props: Props) {
  const document = useDocument((state) => state.document);
  return document && <Dialog {...props} document={document} />;
}

function Dialog({ device, document, onClose }: Props & { document: ProjectDocument }) {
  const { t } = useTranslation("devices");
  const errorText = useErrorText();
  const { result, current, failure } = useCompilation();
  const { link, cause, status, online } = useLive();
  const [takeProject, setTakeProject] = useState(false);
  const [cold, setCold] = useState(false);
  const [progress, setProgress] = useState<DownloadEvent>();
  const stopper = useRef<AbortController>(undefined);

  const checksum = current ? result?.checksum : undefined;
  const running = link === "up" ? status?.program : undefined;
  const { seen, held, outdated, lookAgain } = useSeenProgram(device.id, running, checksum);

  const run = useMutation({
    networkMode: "always",
    mutationFn() {
      stopper.current = new AbortController();
      setProgress(undefined);
      return download(
        device.id,
        { document, projectSettings: takeProject, cold, expect: seen },
        setProgress,
        stopper.current.signal,
      );
    },
  });

  const possible = link === "up" && Boolean(checksum);
  const preview = useQuery({
    queryKey: ["download-preview", device.id, checksum, status?.program, status?.revision],
    queryFn: ({ signal }) =>
      unwrap(api.POST("/devices/{id}/download/preview", { ...at(device.id), body: { document }, signal })),
    enabled: possible && !run.isPending && !run.isSuccess,
    networkMode: "always",
    gcTime: 0,
    retry: false,
  });
  const differing = preview.data ?? [];
  const conflict = !takeProject && differing.some(({ forbidden }) => forbidden);
  // A failed preview or comparison does not block: a device whose program cannot be read needs a download most.
  const ready = possible && !preview.isPending && !held?.isPending && !conflict && !outdated;
  const sending = run.isPending && (progress?.step ?? "sending") === "sending";
  const unreachable = link === "down" || link === "noServer";
  const otherFailure = run.error ? undefined : (preview.error ?? failure);

  return (
    <Modal
      opened
      size={held ? 1240 : 560}
      title={t("download.title", { name: device.name })}
      withCloseButton={!run.isPending}
      closeOnClickOutside={false}
      onClose={run.isPending ? () => {} : onClose}
    >
      <div className="download-layout" data-compared={Boolean(held)}>
        {held && <RunningComparison held={held} document={document} />}
        <Stack gap="sm">
          <dl className="device-facts">
            <dt>{t("facts.address")}</dt>
            <dd className="mono">{device.address}</dd>
            <dt>{t("download.running")}</dt>
            <dd>
              {link === "up" && status ? (
                <ProgramName name={status.name} checksum={status.program} />
              ) : (
                t(unreachable ? "state.down" : "state.connecting")
              )}
            </dd>
            <dt>{t("download.drawing")}</dt>
            <dd>{checksum ? <ProgramName name={document.name} checksum={checksum} /> : document.name}</dd>
            {run.isSuccess && status?.program === run.data.program && seen !== run.data.program && (
              <PreviousProgram device={device} status={status} onBack={onClose} />
            )}
          </dl>
          {outdated && !run.isPending && !run.isSuccess && (
            <Note tone="warning">
              {t("compare.outdated")}
              <Button
                variant="default"
                onClick={() => {
                  run.reset();
                  setProgress(undefined);
                  lookAgain();
                }}
              >
                {t("compare.again")}
              </Button>
            </Note>
          )}
          {current && result && !run.isSuccess && <ProblemNote problems={result.problems} />}
          {differing.length > 0 && !run.isSuccess && (
            <SiteSettings
              differing={differing}
              takeProject={takeProject}
              disabled={run.isPending}
              onChange={setTakeProject}
            />
          )}
          {Boolean(seen) && !run.isSuccess && (
            <Checkbox
              size="xs"
              label={t("download.coldChoice")}
              description={t(cold ? "download.coldEffect" : "download.onlineEffect")}
              checked={cold}
              disabled={run.isPending}
              onChange={(event) => setCold(event.currentTarget.checked)}
            />
          )}
          <DownloadSteps
            progress={progress}
            next={run.isPending ? "active" : run.error ? "failed" : "waiting"}
          />
          {run.data && <InstalledNote name={device.name} installed={run.data} />}
          {run.error && (
            <Note tone="error">{isAbort(run.error) ? t("download.stopped") : errorText(run.error)}</Note>
          )}
          {run.isIdle && unreachable && (
            <Note tone="error">
              {t("download.unreachable", { cause: cause ? phrase(cause) : t("state.noServer") })}
            </Note>
          )}
          {!unreachable && Boolean(otherFailure) && <Note tone="warning">{errorText(otherFailure)}</Note>}
          {run.isSuccess ? (
            <Group justify="flex-end" gap="xs" className="download-actions" key="done">
              <Button variant={online ? "filled" : "default"} autoFocus={online} onClick={onClose}>
                {t("close")}
              </Button>
              {!online && (
                <Button
                  autoFocus
                  onClick={() => {
                    setOnline(true);
                    onClose();
                  }}
                >
                  {t("goOnline")}
                </Button>
              )}
            </Group>
          ) : (
            <Group justify="flex-end" gap="xs" className="download-actions">
              <Button
                variant="default"
                disabled={run.isPending && !sending}
                onClick={run.isPending ? () => stopper.current?.abort() : onClose}
                data-autofocus
              >
                {t(run.isPending ? "download.stop" : "cancel")}
              </Button>
              <Button disabled={!ready} loading={run.isPending} onClick={() => run.mutate()}>
                {t("download.start")}
              </Button>
            </Group>
          )}
        </Stack>
      </div>
    </Modal>
  );
}
