import { Button, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { useLive } from "../live/store";
import { Needs } from "../login/Needs";
import { Confirm } from "../ui/Confirm";
import { changeMode } from "./requests";
import type { Mode } from "./state";

const modes: Mode[] = ["normal", "test-blocked", "test"];

/** Shows the mode that the device reports, and asks before it changes that. */
export function ModeSwitch() {
  const { t } = useTranslation("forces");
  const current = useLive(({ test, link }) => test?.mode ?? (link === "up" ? "normal" : undefined));
  const [wanted, setWanted] = useState<Mode>();
  return (
    <>
      <Needs least="engineer">
        <Button.Group aria-label={t("mode")}>
          {modes.map((mode) => (
            <Button
              key={mode}
              size="compact-xs"
              h={24}
              px={10}
              variant={mode === current ? "filled" : "default"}
              aria-pressed={mode === current}
              onClick={() => mode !== current && setWanted(mode)}
            >
              {t(`modes.${mode}`)}
            </Button>
          ))}
        </Button.Group>
      </Needs>
      {wanted && <ConfirmMode mode={wanted} onClose={() => setWanted(undefined)} />}
    </>
  );
}

function ConfirmMode({ mode, onClose }: { mode: Mode; onClose(): void }) {
  const { t } = useTranslation("forces");
  const errorText = useErrorText();
  const name = useLive((live) => live.device?.name);
  const change = useMutation({ mutationFn: () => changeMode(mode), onSuccess: onClose });
  return (
    <Confirm
      title={t(`ask.${mode}`, { name })}
      action={t("changeMode")}
      busy={change.isPending}
      onConfirm={() => change.mutate()}
      onCancel={onClose}
    >
      {t(`effect.${mode}`)}
      {change.error && (
        <Text mt="xs" c="var(--error)" role="alert">
          {errorText(change.error)}
        </Text>
      )}
    </Confirm>
  );
}
