import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Problem } from "../api/client";
import { reportedLabel } from "../i18n/library";
import { phrase } from "../i18n/phrases";
import { problemMessage } from "../i18n/problems";
import type { Installed } from "./download";

const MAX_LISTED = 50;

export function Note({ tone, children }: { tone: "error" | "warning" | "good"; children: ReactNode }) {
  return (
    <section className="download-note" data-tone={tone} role={tone === "error" ? "alert" : "status"}>
      {children}
    </section>
  );
}

function List({ lines }: { lines: string[] }) {
  const distinct = [...new Set(lines)].slice(0, MAX_LISTED);
  return (
    distinct.length > 0 && (
      <ul className="download-list">
        {distinct.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    )
  );
}

/** The errors that block a download; where there are none, the warnings. */
export function ProblemNote({ problems }: { problems: Problem[] }) {
  const { t } = useTranslation("devices");
  const errors = problems.filter(({ severity }) => severity === "error");
  const shown = errors.length > 0 ? errors : problems;
  if (shown.length === 0) return null;
  return (
    <Note tone={errors.length > 0 ? "error" : "warning"}>
      <strong>
        {t(errors.length > 0 ? "download.errors" : "download.warnings", { count: shown.length })}
      </strong>
      <List
        lines={shown.map((problem) => [problem.pageName, problemMessage(problem)].filter(Boolean).join(": "))}
      />
    </Note>
  );
}

/** The device's own account of what it did. */
export function InstalledNote({ name, installed }: { name: string; installed: Installed }) {
  const { t } = useTranslation("devices");
  return (
    <Note tone="good">
      <strong>{t("download.done", { name })}</strong>
      <InstalledLines installed={installed} />
    </Note>
  );
}

export function InstalledLines({ installed }: { installed: Installed }) {
  const { t } = useTranslation("devices");
  const settings = (installed.differences ?? []).map(({ name, label, site, project, outcome, group }) => {
    const key = outcome === "kept" || outcome === "replaced" || outcome === "restored" ? outcome : "dropped";
    const setting = label ? reportedLabel(name, label) : name;
    return t(`site.${key}`, {
      name: group ? t("site.inGroup", { name: setting, group }) : setting,
      site,
      project,
    });
  });
  return (
    <List
      lines={[
        ...(installed.cold ? [t("download.cold")] : []),
        ...settings,
        ...(installed.released ?? []).map(phrase),
        ...(installed.warnings ?? []).map(phrase),
      ]}
    />
  );
}
