import { Button, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, unwrap } from "../api/client";
import { NewPassword } from "./NewPassword";
import { setUp, signIn, useLogin } from "./session";
import { Failure, useSubmit } from "./submit";

export function LoginForm() {
  const { t } = useTranslation("login");
  const { user, failure } = useLogin();
  const setup = useQuery({ queryKey: ["setup"], queryFn: () => unwrap(api.GET("/setup")), gcTime: 0 });
  const { form, busy, error } = useSubmit((field) =>
    signIn({ name: field("name"), password: field("password") }),
  );
  return (
    <form {...form}>
      <Stack gap="sm">
        {user && <Text size="sm">{t("ended")}</Text>}
        {setup.data?.needed && <Text size="sm">{t("notSetUp")}</Text>}
        <NameInput initial={user?.name} />
        <PasswordInput
          name="password"
          label={t("password")}
          autoComplete="current-password"
          required
          withAsterisk={false}
          data-autofocus={user && true}
        />
        <Failure error={error ?? failure} />
        <Button type="submit" loading={busy}>
          {t("signIn")}
        </Button>
        <Text size="xs" className="quiet">
          {t("forgotten")} <code className="mono">baylogic recover</code>
        </Text>
      </Stack>
    </form>
  );
}

export function SetupForm({ code }: { code: string }) {
  const { t } = useTranslation("login");
  const { form, busy, error } = useSubmit((field) =>
    setUp({ code, name: field("name"), password: field("password") }),
  );
  return (
    <form {...form}>
      <Stack gap="sm">
        <Text size="sm">{t("setup.how")}</Text>
        <NameInput />
        <NewPassword />
        <Failure error={error} />
        <Button type="submit" loading={busy}>
          {t("setup.finish")}
        </Button>
        <Button variant="subtle" onClick={() => useLogin.setState({ setupCode: undefined })}>
          {t("setup.signInInstead")}
        </Button>
      </Stack>
    </form>
  );
}

function NameInput({ initial }: { initial?: string }) {
  const { t } = useTranslation("login");
  return (
    <TextInput
      name="name"
      label={t("name")}
      defaultValue={initial}
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus={!initial}
      required
      withAsterisk={false}
    />
  );
}
