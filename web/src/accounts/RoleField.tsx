import { NativeSelect } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { covers, ROLES, type Role } from "../login/roles";

export const asRole = (text: string): Role => ROLES.find((role) => role === text) ?? "viewer";

/** The field "role", with what the chosen one may do. */
export function RoleField({ initial = "viewer", upTo = "administrator" }: { initial?: Role; upTo?: Role }) {
  const { t } = useTranslation(["accounts", "login"]);
  const [role, setRole] = useState(initial);
  return (
    <NativeSelect
      name="role"
      label={t("role")}
      description={t(`may.${role}`)}
      inputWrapperOrder={["label", "input", "description"]}
      data={ROLES.filter((value) => covers(upTo, value)).map((value) => ({
        value,
        label: t(`login:roles.${value}`),
      }))}
      value={role}
      onChange={(event) => setRole(asRole(event.currentTarget.value))}
    />
  );
}
