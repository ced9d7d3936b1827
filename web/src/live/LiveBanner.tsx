import { Button } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { chooseDeviceFor } from "../devices/list";
import { phrase } from "../i18n/phrases";
import { createProject } from "../projects/requests";
import { goTo } from "../projects/session";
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
      {state === "different" && live.device && live.status?.drawing && (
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
  const errorText = useErrorText();
  const upload = useMutation({
    async mutationFn() {
      const { document } = await unwrap(api.GET("/devices/{id}/program", at(deviceId)));
      if (!document) throw new Error(t("noDrawing"));
      const project = await createProject({ ...document, name: t("uploadedName", { name: document.name }) });
      chooseDeviceFor(project.id, deviceId);
      await goTo(project.id);
    },
    onError: (error) => notifications.show({ color: "red", message: errorText(error) }),
  });
  return (
    <Button size="compact-xs" variant="default" loading={upload.isPending} onClick={() => upload.mutate()}>
      {t("openDrawing")}
    </Button>
  );
}
