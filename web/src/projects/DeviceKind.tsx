import { NativeSelect, type NativeSelectProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { libraryText } from "../i18n/library";
import { useLibraries } from "../libraries/requests";

type Props<Value> = Omit<NativeSelectProps, "value" | "onChange"> & {
  value: Value;
  onChange(value: Value): void;
};

const frequencies = [50, 60];

export function LibrarySelect({ value, onChange, label, ...rest }: Props<string>) {
  const { data = [] } = useLibraries();
  const description = libraryText(data.find(({ reference }) => reference === value)?.description ?? "");
  return (
    <NativeSelect
      {...rest}
      label={label}
      description={label && description}
      inputWrapperOrder={["label", "input", "description"]}
      title={description}
      data={[...new Set([...data.map(({ reference }) => reference), value])]}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

export function FrequencySelect({ value, onChange, ...rest }: Props<number>) {
  const { t } = useTranslation("projects");
  const choices = [...new Set([...frequencies, value])];
  return (
    <NativeSelect
      {...rest}
      data={choices.map((hertz) => ({ value: String(hertz), label: t("hertz", { hertz }) }))}
      value={value}
      onChange={(event) => onChange(Number(event.currentTarget.value))}
    />
  );
}
