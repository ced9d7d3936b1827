import { Button, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { ignoreComposingEnter } from "../live/forms";
import { useLive } from "../live/store";
import { Value } from "../live/Value";
import { ModeSwitch } from "./ModeSwitch";
import { force } from "./requests";
import { type Cell, canForce, useForcing } from "./state";

const close = () => useForcing.setState({ cell: undefined });

export function ForceDialog() {
  const cell = useForcing((state) => state.cell);
  const possible = useLive(canForce);
  // A question that outlived its link could be answered for another device.
  useEffect(() => {
    if (!possible) close();
  }, [possible]);
  return cell && possible ? <Dialog key={cell.name} cell={cell} /> : null;
}

function Dialog({ cell: { name, label, isBool } }: { cell: Cell }) {
  const { t } = useTranslation("forces");
  const errorText = useErrorText();
  const mode = useLive((live) => live.test?.mode);
  // The address was chosen in this program, and may mean something else after a download.
  const [program] = useState(() => useLive.getState().status?.program);
  const [text, setText] = useState("");
  const send = useMutation({ mutationFn: (value: string) => force(program, name, value), onSuccess: close });
  const disabled = !mode || send.isPending;
  return (
    <Modal opened title={t("forceName", { name: label ? `${label} (${name})` : name })} onClose={close}>
      <Stack gap="sm">
        <Group gap="xs">
          <Text>{t("now")}</Text>
          <Value name={name} isBool={isBool} />
        </Group>
        <Text c={mode === "test" ? "var(--error)" : undefined}>
          {t(mode === "test" ? "outputsLive" : mode ? "outputsBlocked" : "normal")}
        </Text>
        {!mode && <ModeSwitch />}
        {isBool ? (
          <Group justify="flex-end" gap="xs">
            {["0", "1"].map((value) => (
              <Button key={value} disabled={disabled} onClick={() => send.mutate(value)}>
                {t("forceTo", { value })}
              </Button>
            ))}
          </Group>
        ) : (
          <form
            onKeyDown={ignoreComposingEnter}
            onSubmit={(event) => {
              event.preventDefault();
              send.mutate(text);
            }}
          >
            <Group align="flex-end" gap="xs">
              <TextInput
                flex={1}
                data-autofocus
                label={t("newValue")}
                value={text}
                onChange={(event) => setText(event.currentTarget.value)}
              />
              <Button type="submit" disabled={disabled || !text.trim()}>
                {t("forceIt")}
              </Button>
            </Group>
          </form>
        )}
        {send.error && (
          <Text c="var(--error)" role="alert">
            {errorText(send.error)}
          </Text>
        )}
      </Stack>
    </Modal>
  );
}
