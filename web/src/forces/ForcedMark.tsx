import { IconLock } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import "./forces.css";

/** Tells a forced value by its shape as well as its colour. */
export function ForcedMark({ worded }: { worded?: boolean }) {
  const { t } = useTranslation("forces");
  return (
    <span className="forced-mark" title={t("mark")}>
      <IconLock size={11} stroke={2.5} role="img" aria-label={t("mark")} aria-hidden={worded} />
      {worded && t("mark")}
    </span>
  );
}
