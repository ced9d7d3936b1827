import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Revision } from "./requests";

interface Props {
  label: string;
  revisions: readonly Revision[];
  /** A revision's number, or none for the working copy. */
  value: number | undefined;
  onChange(value: number | undefined): void;
}

export function VersionSelect({ label, revisions, value, onChange }: Props) {
  const { t } = useTranslation("history");
  const kept = revisions.map(({ number, name }) => ({
    value: String(number),
    label: t("numbered", { number, name }),
  }));
  return (
    <NativeSelect
      aria-label={label}
      value={value ?? ""}
      data={[{ value: "", label: t("working") }, ...kept]}
      onChange={(event) => onChange(Number(event.currentTarget.value) || undefined)}
    />
  );
}
