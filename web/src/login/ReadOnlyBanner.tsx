import { IconLock } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useMay } from "./roles";

export function ReadOnlyBanner() {
  const { t } = useTranslation("login");
  if (useMay("engineer")) return null;
  return (
    <p className="standard-banner">
      <IconLock size={13} />
      {t("readOnly")}
    </p>
  );
}
