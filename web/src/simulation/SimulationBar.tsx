import { Button, Group, NativeSelect } from "@mantine/core";
import {
  IconBellOff,
  IconPlayerPause,
  IconPlayerPlay,
  IconPlayerSkipForward,
  IconPlayerStop,
  IconRotate,
} from "@tabler/icons-react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useLive } from "../live/store";
import { IconButton } from "../ui/IconButton";
import { endSimulation, followSimulation } from "./session";
import "./simulation.css";
import { useSimulation } from "./store";
import { clockText } from "./time";
import { useControl } from "./useControl";

const SPEEDS = [0.001, 0.01, 0.1, 1, 10, 100, 0];

/** The controls of the simulation. They stand in place of the device's. */
export function SimulationBar({ id }: { id: string }) {
  const { t } = useTranslation("simulation");
  const send = useControl();
  const running = useSimulation(({ state }) => state?.running);
  const speed = useSimulation(({ state }) => state?.speed ?? 1);
  const disabled = useLive((live) => live.link !== "up");
  useEffect(() => followSimulation(id), [id]);

  function speedText(value: number): string {
    if (value === 0) return t("speed.fastest");
    if (value === 1) return t("speed.real");
    return value < 1
      ? t("speed.slower", { factor: Math.round(1 / value) })
      : t("speed.faster", { factor: value });
  }

  return (
    <Group gap={6} wrap="nowrap" role="toolbar" aria-label={t("tab")}>
      <Clock />
      <Button
        w={84}
        px={0}
        color="var(--simulated)"
        leftSection={running ? <IconPlayerPause size={14} /> : <IconPlayerPlay size={14} />}
        disabled={disabled}
        onClick={() => send({ action: running ? "pause" : "run" })}
      >
        {t(running ? "pause" : "run")}
      </Button>
      <IconButton
        label={t("step")}
        icon={IconPlayerSkipForward}
        disabled={disabled}
        onClick={() => send({ action: "step" })}
      />
      <IconButton
        label={t("restart")}
        icon={IconRotate}
        disabled={disabled}
        onClick={() => send({ action: "restart" })}
      />
      <IconButton
        label={t("reset")}
        icon={IconBellOff}
        disabled={disabled}
        onClick={() => send({ action: "reset" })}
      />
      <NativeSelect
        aria-label={t("speed.label")}
        data={SPEEDS.map((value) => ({ value: String(value), label: speedText(value) }))}
        value={String(speed)}
        disabled={disabled}
        onChange={(event) => send({ speed: Number(event.currentTarget.value) })}
      />
      <Button variant="default" leftSection={<IconPlayerStop size={14} />} onClick={endSimulation}>
        {t("end")}
      </Button>
    </Group>
  );
}

function Clock() {
  const { t } = useTranslation("simulation");
  const timeMs = useSimulation(({ state }) => state?.timeMs ?? 0);
  const scans = useSimulation(({ state }) => state?.scans ?? 0);
  return (
    <span className="simulation-clock" role="timer" aria-label={t("time")} title={t("time")}>
      <strong className="mono">{clockText(timeMs)}</strong>
      <span>{t("scans", { count: scans })}</span>
    </span>
  );
}
