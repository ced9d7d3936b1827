import { Button } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconFlask } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { ApiError } from "../api/client";
import { useErrorText } from "../api/errorText";
import { showInDock } from "../editor/dockState";
import { startSimulation } from "./session";
import "./simulation.css";

export function SimulateButton({ label }: { label?: string }) {
  const { t } = useTranslation("simulation");
  const errorText = useErrorText();
  const start = useMutation({
    mutationFn: startSimulation,
    onError(error) {
      const faulty = error instanceof ApiError && error.code === "does_not_compile";
      if (faulty) showInDock("problems");
      notifications.show({ color: "red", message: faulty ? t("doesNotCompile") : errorText(error) });
    },
  });
  return (
    <Button
      variant="default"
      leftSection={<IconFlask size={14} color="var(--simulated)" />}
      loading={start.isPending}
      onClick={() => start.mutate()}
    >
      {label ?? t("start")}
    </Button>
  );
}
