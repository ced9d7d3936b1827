import { Button, Group, Modal, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Failure, type Send, useSubmit } from "../login/submit";

interface Props {
  title: string;
  action: string;
  /** The action cannot be undone. */
  grave?: boolean;
  send: Send;
  onClose(): void;
  children: ReactNode;
}

export function FormDialog({ title, action, grave, send, onClose, children }: Props) {
  const { t } = useTranslation("ui");
  const { form, busy, error } = useSubmit((field) => send(field).then(onClose));
  return (
    <Modal opened title={title} onClose={onClose}>
      <form {...form}>
        <Stack gap="sm">
          {children}
          <Failure error={error} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              {t("cancel")}
            </Button>
            <Button type="submit" color={grave ? "red.8" : undefined} loading={busy}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
