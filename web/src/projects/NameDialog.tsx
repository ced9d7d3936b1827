import { Button, Group, Modal, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type FormEvent, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { ignoreComposingEnter } from "../live/forms";

interface Props {
  title: string;
  action: string;
  initial: string;
  /** Those of a project's name, unless given. */
  label?: string;
  example?: string;
  submit(name: string): Promise<unknown>;
  onClose(): void;
  children?: ReactNode;
}

export function NameDialog({ title, action, initial, label, example, submit, onClose, children }: Props) {
  const { t } = useTranslation(["projects", "ui"]);
  const errorText = useErrorText();
  const [name, setName] = useState(initial);
  const request = useMutation({ mutationFn: () => submit(name.trim()), onSuccess: onClose });

  function onSubmit(event: FormEvent) {
    event.preventDefault();
    request.mutate();
  }

  return (
    <Modal opened title={title} onClose={onClose}>
      <form onSubmit={onSubmit} onKeyDown={ignoreComposingEnter}>
        <TextInput
          data-autofocus
          autoComplete="off"
          label={label ?? t("name")}
          placeholder={example ?? t("nameExample")}
          value={name}
          error={request.error && errorText(request.error)}
          onChange={(event) => setName(event.currentTarget.value)}
          onFocus={(event) => event.currentTarget.select()}
        />
        {children}
        <Group justify="flex-end" mt="md" gap="xs">
          <Button variant="default" onClick={onClose}>
            {t("ui:cancel")}
          </Button>
          <Button type="submit" disabled={!name.trim()} loading={request.isPending}>
            {action}
          </Button>
        </Group>
      </form>
    </Modal>
  );
}
