import { Checkbox, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Library } from "../api/client";
import { nameKey } from "../document/definitions";
import { type NameFault, variableNameFault } from "./names";
import type { Offer, Plan, Value } from "./plan";

export function planFaults(library: Library, { inputs, outputs, values }: Plan): Map<Offer, NameFault> {
  const faults = new Map<Offer, NameFault>();
  const taken = new Set<string>();
  for (const offer of [...inputs, ...outputs, ...values.filter(({ chosen }) => chosen)]) {
    const key = nameKey(offer.name);
    const fault = variableNameFault(library, [], offer.name) ?? (taken.has(key) && "taken");
    if (fault) faults.set(offer, fault);
    taken.add(key);
  }
  return faults;
}

interface Props {
  plan: Plan;
  faults: Map<Offer, NameFault>;
  onChange(plan: Plan): void;
}

/** The pins and parameters that a new block is to have. */
export function PlanTable({ plan, faults, onChange }: Props) {
  const { t } = useTranslation("userblocks");

  function row(list: "inputs" | "outputs" | "values", index: number, offer: Offer, value?: Value) {
    const kind = t(`kind.${list === "values" ? "parameters" : list}`);
    const fault = faults.get(offer);
    const change = (part: Partial<Value>) =>
      onChange({ ...plan, [list]: plan[list].map((one) => (one === offer ? { ...one, ...part } : one)) });
    return (
      <tr key={`${list} ${index}`}>
        <td className="quiet" title={value?.required ? t("make.required") : undefined}>
          {value ? (
            <Checkbox
              label={kind}
              aria-label={t("make.choose", { origin: offer.origin })}
              checked={value.chosen}
              disabled={value.required}
              onChange={() => change({ chosen: !value.chosen })}
            />
          ) : (
            kind
          )}
        </td>
        <td>
          <TextInput
            autoComplete="off"
            spellCheck={false}
            classNames={{ input: "mono" }}
            aria-label={t("make.nameOf", { kind, origin: offer.origin })}
            disabled={value?.chosen === false}
            value={offer.name}
            error={fault && t(`nameFault.${fault}`)}
            onChange={(event) => change({ name: event.currentTarget.value })}
          />
        </td>
        <td className="mono">{offer.type}</td>
        <td className="mono quiet">{value ? `${offer.origin} = ${value.text}` : offer.origin}</td>
      </tr>
    );
  }

  return (
    <div className="block-table block-plan">
      <table aria-label={t("table.tab")}>
        <thead>
          <tr>
            <th style={{ width: 108 }}>{t("table.kind")}</th>
            <th>{t("name")}</th>
            <th style={{ width: 56 }}>{t("table.type")}</th>
            <th>{t("make.origin")}</th>
          </tr>
        </thead>
        <tbody>
          {plan.inputs.map((cut, index) => row("inputs", index, cut))}
          {plan.outputs.map((cut, index) => row("outputs", index, cut))}
          {plan.values.map((value, index) => row("values", index, value, value))}
        </tbody>
      </table>
    </div>
  );
}
