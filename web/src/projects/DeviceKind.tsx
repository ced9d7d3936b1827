import { NativeSelect, type NativeSelectProps } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, unwrap } from "../api/client";

type Props<Value> = Omit<NativeSelectProps, "value" | "onChange"> & {
  value: Value;
  onChange(value: Value): void;
};

const frequencies = [50, 60];
const listLibraries = () => unwrap(api.GET("/libraries"));

export function LibrarySelect({ value, onChange, label, ...rest }: Props<string>) {
  const { data = [] } = useQuery({ queryKey: ["libraries"], queryFn: listLibraries, staleTime: Infinity });
  const description = data.find(({ name }) => name === value)?.description;
  return (
    <NativeSelect
      {...rest}
      label={label}
      description={label && description}
      inputWrapperOrder={["label", "input", "description"]}
      title={description}
      data={[...new Set([...data.map(({ name }) => name), value])]}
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
