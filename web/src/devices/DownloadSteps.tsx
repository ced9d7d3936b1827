import { Loader, Progress } from "@mantine/core";
import { IconCircle, IconCircleCheckFilled, IconCircleXFilled } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { DownloadEvent } from "./download";

const STEPS = ["sent", "accepted", "running"] as const;

const marks = {
  waiting: <IconCircle size={18} color="var(--line-strong)" />,
  active: <Loader size={14} m={2} />,
  done: <IconCircleCheckFilled size={18} color="var(--live)" />,
  failed: <IconCircleXFilled size={18} color="var(--error)" />,
};

interface Props {
  /** The last step that the device confirmed. */
  progress: DownloadEvent | undefined;
  /** How the first step that is not done stands. */
  next: "waiting" | "active" | "failed";
}

export function DownloadSteps({ progress, next }: Props) {
  const { t } = useTranslation("devices");
  const done = !progress?.step || progress.step === "sending" ? 0 : STEPS.indexOf(progress.step) + 1;
  const { bytes = 0, total = 0 } = progress ?? {};
  return (
    <ol className="download-steps">
      {STEPS.map((step, index) => {
        const state = index < done ? "done" : index === done ? next : "waiting";
        return (
          <li key={step} data-state={state} data-testid={`step-${step}`}>
            <span role="img" aria-label={t(`download.mark.${state}`)}>
              {marks[state]}
            </span>
            <strong>{t(`download.step.${step}`)}</strong>
            {step === "sent" && total > 0 ? (
              <span className="download-bytes">
                <Progress
                  flex={1}
                  size="sm"
                  value={(100 * bytes) / total}
                  aria-label={t("download.step.sent")}
                />
                {t("download.bytes", { bytes, total })}
              </span>
            ) : (
              <span>{t(`download.meaning.${step}`)}</span>
            )}
          </li>
        );
      })}
    </ol>
  );
}
