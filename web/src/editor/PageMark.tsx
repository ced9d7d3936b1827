import { useTranslation } from "react-i18next";
import { useCompilation, worstSeverity } from "../document/compilation";

/** A dot beside the name of a page that has problems. */
export function PageMark({ index }: { index: number }) {
  const { t } = useTranslation("editor");
  const severity = useCompilation(({ result }) =>
    worstSeverity(result?.problems.filter(({ page }) => page === index)),
  );
  return severity && <span className="page-mark" data-severity={severity} title={t(`pages.${severity}`)} />;
}
