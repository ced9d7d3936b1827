import { Button, Menu, Text, TextInput } from "@mantine/core";
import { IconKey, IconPlus, IconShield, IconTrash } from "@tabler/icons-react";
import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, at, type Schemas, unwrap } from "../api/client";
import { NewPassword } from "../login/NewPassword";
import { checkLogin, useLogin } from "../login/session";
import { Failure } from "../login/submit";
import { RowMenu } from "../ui/RowMenu";
import { FormDialog } from "./FormDialog";
import { asRole, RoleField } from "./RoleField";

type Dialog = { kind: "add" } | { kind: "role" | "password" | "remove"; user: Schemas["Account"] };

export function Users() {
  const { t } = useTranslation(["accounts", "login"]);
  const queries = useQueryClient();
  const users = useQuery({
    queryKey: ["accounts", "users"],
    queryFn: () => unwrap(api.GET("/users")),
    gcTime: 0,
  });
  const me = useLogin(({ user }) => user?.name);
  const [dialog, setDialog] = useState<Dialog>();

  function close() {
    setDialog(undefined);
    void queries.invalidateQueries({ queryKey: ["accounts"] });
    void checkLogin();
  }

  return (
    <section>
      <header>
        <h2>{t("users.title")}</h2>
        <Button leftSection={<IconPlus size={14} />} onClick={() => setDialog({ kind: "add" })}>
          {t("users.add")}
        </Button>
      </header>
      <Failure error={users.error} />
      <table>
        <thead>
          <tr>
            <th>{t("name")}</th>
            <th>{t("role")}</th>
            <th>{t("created")}</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {users.data?.map((user) => (
            <tr key={user.id}>
              <th scope="row">
                {user.name} {user.name === me && <span className="quiet">{t("you")}</span>}
              </th>
              <td>{t(`login:roles.${user.role}`)}</td>
              <td>{t("date", { when: new Date(user.createdAt) })}</td>
              <td className="account-actions">
                <RowMenu label={t("users.actions", { name: user.name })}>
                  <Menu.Item
                    leftSection={<IconShield size={14} />}
                    onClick={() => setDialog({ kind: "role", user })}
                  >
                    {t("users.role")}
                  </Menu.Item>
                  <Menu.Item
                    leftSection={<IconKey size={14} />}
                    onClick={() => setDialog({ kind: "password", user })}
                  >
                    {t("users.password")}
                  </Menu.Item>
                  <Menu.Item
                    color="red.9"
                    leftSection={<IconTrash size={14} />}
                    onClick={() => setDialog({ kind: "remove", user })}
                  >
                    {t("users.remove")}
                  </Menu.Item>
                </RowMenu>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {dialog && <UserDialog dialog={dialog} onClose={close} />}
    </section>
  );
}

function UserDialog({ dialog, onClose }: { dialog: Dialog; onClose(): void }) {
  const { t } = useTranslation(["accounts", "login"]);
  if (dialog.kind === "add") {
    return (
      <FormDialog
        title={t("users.add")}
        action={t("users.add")}
        onClose={onClose}
        send={(field) =>
          unwrap(
            api.POST("/users", {
              body: { name: field("name"), password: field("password"), role: asRole(field("role")) },
            }),
          )
        }
      >
        <TextInput
          name="name"
          label={t("login:name")}
          autoComplete="off"
          required
          withAsterisk={false}
          data-autofocus
        />
        <RoleField />
        <NewPassword />
      </FormDialog>
    );
  }
  const { kind, user } = dialog;
  const shared = {
    title: t(`users.titles.${kind}`, { name: user.name }),
    action: t(`users.${kind}`),
    onClose,
  };
  if (kind === "role") {
    return (
      <FormDialog
        {...shared}
        send={(field) =>
          unwrap(api.PUT("/users/{id}/role", { ...at(user.id), body: { role: asRole(field("role")) } }))
        }
      >
        <RoleField initial={user.role} />
      </FormDialog>
    );
  }
  if (kind === "password") {
    return (
      <FormDialog
        {...shared}
        send={(field) =>
          unwrap(api.PUT("/users/{id}/password", { ...at(user.id), body: { password: field("password") } }))
        }
      >
        <Text size="sm">{t("users.endsAll")}</Text>
        <NewPassword />
      </FormDialog>
    );
  }
  return (
    <FormDialog {...shared} grave send={() => unwrap(api.DELETE("/users/{id}", at(user.id)))}>
      <Text size="sm">
        {t("users.endsAll")} {t("users.auditStays")}
      </Text>
    </FormDialog>
  );
}
