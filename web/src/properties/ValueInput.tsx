import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Pin } from "../api/client";
import { CommitInput } from "../ui/CommitInput";

interface Props {
  pin: Pin;
  label: string;
  /** Empty where `fallback` applies. */
  value: string;
  fallback: string | undefined;
  /** Shown in a field with neither. */
  prompt?: string;
  choices: readonly string[] | undefined;
  error: boolean;
  onChange(text: string): void;
}

/** The literal of a pin: a list where there are choices, else a text with its unit. */
export function ValueInput({ pin, label, value, fallback, prompt, choices, error, onChange }: Props) {
  const { t } = useTranslation("properties");
  const field = { "aria-label": label, value, error };
  if (choices?.length) {
    const words = [...new Set([...choices, value])].filter(Boolean);
    const data = [{ value: "", label: t("pin.default", { value: fallback ?? "" }) }, ...words];
    return <NativeSelect {...field} data={data} onChange={(event) => onChange(event.currentTarget.value)} />;
  }
  return (
    <CommitInput
      mono
      {...field}
      data-main={pin.types.join() !== "BOOL" || undefined}
      placeholder={fallback ?? prompt}
      rightSection={pin.unit || undefined}
      rightSectionPointerEvents="none"
      onCommit={onChange}
    />
  );
}
