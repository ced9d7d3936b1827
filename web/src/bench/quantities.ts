import type { TFunction } from "i18next";

export function ampsText(t: TFunction<"bench">, amps: number): string {
  return amps < 1000 ? t("amps", { value: Math.round(amps) }) : t("kiloamps", { value: amps / 1000 });
}
