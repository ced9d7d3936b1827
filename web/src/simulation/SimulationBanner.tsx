import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { useCompilation } from "../document/compilation";
import { phrase } from "../i18n/phrases";
import { type LiveState, useLive } from "../live/store";
import "./simulation.css";
import { useSimulation } from "./store";
import { spanText } from "./time";
import { useControl } from "./useControl";

/** Says that the values on the drawing are simulated, and what feeds them. */
export function SimulationBanner({ state }: { state: LiveState }) {
  const { t } = useTranslation("simulation");
  const send = useControl();
  const paused = useSimulation((simulation) => simulation.state?.running === false);
  const loaded = useSimulation((simulation) =>
    Boolean(simulation.state?.sequence ?? simulation.state?.record),
  );
  const source = useSourceText();
  const trouble = useTrouble(state);
  const detail = trouble ?? source;
  return (
    <div
      className="live-banner"
      data-state={state === "stale" ? "stale" : "simulated"}
      role="status"
      data-testid="live-banner"
    >
      <strong>{t(paused ? "banner.paused" : "banner.title")}</strong>
      <span className="clip" data-trouble={trouble !== undefined} title={detail}>
        {detail}
      </span>
      {loaded && (
        <Button size="compact-xs" variant="default" onClick={() => send({ action: "unload" })}>
          {t("banner.unload")}
        </Button>
      )}
    </div>
  );
}

function useSourceText(): string {
  const { t } = useTranslation("simulation");
  return useSimulation(({ state }) => {
    if (state?.record)
      return t(state.finished ? "banner.recordEnded" : "banner.record", {
        name: state.record.name,
        length: spanText(state.record.lengthMs),
      });
    if (!state?.sequence) return t("banner.switches");
    const { name, states } = state.sequence;
    if (state.finished) return t("banner.sequenceEnded", { name });
    return t("banner.sequence", { name, state: states.at(-1)?.name ?? t("banner.atStart") });
  });
}

function useTrouble(state: LiveState): string | undefined {
  const { t } = useTranslation("simulation");
  const errorText = useErrorText();
  const faulty = useCompilation(({ result }) => result?.checksum === "");
  const editFailure = useSimulation((simulation) => simulation.editFailure);
  const notice = useSimulation((simulation) => simulation.state?.notice);
  const alarm = useLive((live) => live.status?.alarms[0]?.message);
  if (state === "stale") return t("banner.noServer");
  if (faulty) return t("banner.faulty");
  if (editFailure) return t("banner.editFailed", { cause: errorText(editFailure) });
  if (alarm) return t("banner.alarm", { alarm: phrase(alarm) });
  return notice && t("banner.notice", { notice: phrase(notice) });
}
