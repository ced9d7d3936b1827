import { ActionIcon, Menu, PasswordInput, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconKey, IconLogout, IconUserCircle, IconUsers } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { showScreen } from "../app/navigation";
import { NewPassword } from "../login/NewPassword";
import { checkLogin, signOut, useLogin } from "../login/session";
import { saveNow } from "../projects/session";
import { FormDialog } from "./FormDialog";

export function UserMenu() {
  const { t } = useTranslation(["accounts", "login"]);
  const errorText = useErrorText();
  const user = useLogin((login) => login.user);
  const [changing, setChanging] = useState(false);
  if (!user) return null;
  const label = t("menu.label", { name: user.name, role: t(`login:roles.${user.role}`) });

  const leave = () =>
    saveNow()
      .then(signOut)
      .catch((failure) =>
        notifications.show({ color: "red", title: t("menu.signOut"), message: errorText(failure) }),
      );

  return (
    <>
      <Menu position="bottom-end" width={240} returnFocus={false}>
        <Menu.Target>
          <ActionIcon aria-label={label} title={label} data-testid="user-menu">
            <IconUserCircle size={18} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>
            <Text fw={600} c="var(--ink)" truncate>
              {user.name}
            </Text>
            {t(`login:roles.${user.role}`)}
            {user.expiresAt && <div>{t("menu.until", { when: new Date(user.expiresAt) })}</div>}
          </Menu.Label>
          <Menu.Divider />
          <Menu.Item leftSection={<IconKey size={14} />} onClick={() => setChanging(true)}>
            {t("menu.password")}
          </Menu.Item>
          <Menu.Item leftSection={<IconUsers size={14} />} onClick={() => showScreen("accounts")}>
            {t(user.role === "administrator" ? "menu.usersAndTokens" : "tokens.title")}
          </Menu.Item>
          <Menu.Item leftSection={<IconLogout size={14} />} onClick={leave}>
            {t("menu.signOut")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {changing && <OwnPassword hasOne={user.hasPassword} onClose={() => setChanging(false)} />}
    </>
  );
}

function OwnPassword({ hasOne, onClose }: { hasOne: boolean; onClose(): void }) {
  const { t } = useTranslation("accounts");
  return (
    <FormDialog
      title={t("menu.password")}
      action={t("menu.password")}
      onClose={onClose}
      send={async (field) => {
        await unwrap(
          api.PUT("/password", { body: { current: field("current"), password: field("password") } }),
        );
        notifications.show({ message: t("menu.changed") });
        void checkLogin();
      }}
    >
      {hasOne && (
        <PasswordInput
          name="current"
          label={t("menu.current")}
          autoComplete="current-password"
          required
          withAsterisk={false}
          data-autofocus
        />
      )}
      <NewPassword />
    </FormDialog>
  );
}
