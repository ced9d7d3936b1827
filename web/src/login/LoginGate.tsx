import { Button, Modal, PasswordInput, Stack, Text } from "@mantine/core";
import { type FormEvent, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { checkLogin, signIn, useLogin } from "./session";

void checkLogin();
// Opening the printed link in a tab that already shows the app changes only the fragment.
addEventListener("hashchange", () => void checkLogin());

/** Shows the app to a browser that is signed in, and asks any other for the access key. */
export function LoginGate({ children }: { children: ReactNode }) {
  const { state, entered } = useLogin();
  return (
    <>
      {entered && children}
      {state === "out" && <LoginDialog />}
    </>
  );
}

function LoginDialog() {
  const { t } = useTranslation("login");
  const errorText = useErrorText();
  const { failure, entered } = useLogin();
  const [key, setKey] = useState("");

  function submit(event: FormEvent) {
    event.preventDefault();
    void signIn(key);
  }

  return (
    <Modal
      opened
      title={t("title")}
      withCloseButton={false}
      onClose={() => {}}
      zIndex={1000}
      overlayProps={entered ? undefined : { backgroundOpacity: 0.06 }}
    >
      <form onSubmit={submit}>
        <Stack gap="sm">
          <Text size="sm" c="dimmed">
            {t("how")}
          </Text>
          <PasswordInput
            label={t("key")}
            value={key}
            error={failure ? errorText(failure) : undefined}
            onChange={(event) => setKey(event.currentTarget.value)}
            data-autofocus
          />
          <Button type="submit" disabled={!key.trim()}>
            {t("signIn")}
          </Button>
        </Stack>
      </form>
    </Modal>
  );
}
