import "./standard.css";
import { IconLock } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Library } from "../api/client";
import { standardIndex } from "../document/standard";
import { useDocument, useOnStandardPage } from "../document/store";

/** Rows of the page list. They come first, as they run first. */
export function StandardPages({ library }: { library: Library }) {
  const { t } = useTranslation("standard");
  const open = useDocument(({ pageIndex }) => pageIndex);
  return library.standard?.document.pages.map(({ name }, position) => {
    const index = standardIndex(position);
    return (
      <li key={index} className="standard-page" data-open={open === index}>
        <button
          type="button"
          className="row"
          aria-current={open === index && "page"}
          onClick={() => useDocument.getState().showPage(index)}
        >
          <IconLock size={11} /> <span className="clip">{name}</span>{" "}
          <span className="page-task">{t("tag")}</span>
        </button>
      </li>
    );
  });
}

export function StandardBanner({ library }: { library: Library }) {
  const { t } = useTranslation("standard");
  if (!useOnStandardPage()) return null;
  return (
    <p className="standard-banner">
      <IconLock size={13} />
      {t("banner", { library: library.name })}
    </p>
  );
}
