import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useUpload } from "../devices/upload";
import { phrase } from "../i18n/phrases";
import { Needs } from "../login/Needs";
import { SimulationBanner } from "../simulation/SimulationBanner";
import { useLiveState } from "./hooks";
import "./live.css";
import { type Live, type LiveState, useLive } from "./store";

/** Says what the values on the drawing are worth. It keeps its height while online, so the drawing stays put. */
export function LiveBanner() {
  const state = useLiveState();
  const simulating = useLive((live) => live.simulation !== undefined);
  if (simulating) return <SimulationBanner state={state} />;
  return state === "offline" ? null : <Banner state={state} />;
}

function Banner({ state }: { state: LiveState }) {
  const live = useLive();
  const [title, detail] = useWording(state, live);
  const failing = live.link === "down" || live.link === "noServer";
  return (
    <div
      className="live-banner"
      data-state={failing ? "stale" : state}
      role="status"
      data-testid="live-banner"
    >
      <strong>{title}</strong>
      <span className="clip" title={detail}>
        {detail}
      </span>
      {state === "different" && live.device && live.status?.program && (
        <OpenDrawing deviceId={live.device.id} />
      )}
    </div>
  );
}

function useWording(state: LiveState, { device, link, cause, status, staleSince }: Live): [string, string] {
  const { t, i18n } = useTranslation("live");
  const name = device?.name ?? "";
  const reason = link === "noServer" ? t("noServer") : phrase(cause ?? "");
  if (state === "live") return [t("live"), t("liveDetail", { name })];
  if (state === "different" && !status?.program) return [t("empty"), t("emptyDetail", { name })];
  if (state === "different") return [t("different"), t("differentDetail", { name, program: status?.name })];
  if (staleSince !== undefined) {
    const time = new Date(staleSince).toLocaleTimeString(i18n.language, { hourCycle: "h23" });
    return [t("stale"), t(reason ? "staleDetailWhy" : "staleDetail", { time, reason })];
  }
  return reason ? [t("down"), t("downDetail", { name, reason })] : [t("connecting", { name }), ""];
}

function OpenDrawing({ deviceId }: { deviceId: string }) {
  const { t } = useTranslation("live");
  const upload = useUpload();
  return (
    <Needs least="engineer">
      <Button
        size="compact-xs"
        variant="default"
        loading={upload.isPending}
        onClick={() => upload.mutate(deviceId)}
      >
        {t("openDrawing")}
      </Button>
    </Needs>
  );
}
