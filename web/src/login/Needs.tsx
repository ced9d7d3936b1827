import { Tooltip } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { type Role, useMay } from "./roles";

/** Disables every control inside it for a user below the role, and says why. */
export function Needs({ least, children }: { least: Role; children: ReactNode }) {
  const { t } = useTranslation("login");
  if (useMay(least)) return children;
  const why = t("needs", { role: t(`roles.${least}`) });
  return (
    <Tooltip label={why}>
      <fieldset disabled className="needs-role" aria-label={why}>
        {children}
      </fieldset>
    </Tooltip>
  );
}
