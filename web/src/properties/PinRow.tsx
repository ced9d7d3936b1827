import { Button, NativeSelect } from "@mantine/core";
import { IconAdjustmentsHorizontal, IconLogicNot } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Node, Page, Pin } from "../api/client";
import { useNodeProblems, usePinFact } from "../document/compilation";
import { removePins, setNegated, strayPins } from "../document/nodeEdits";
import { pinName, settingTarget } from "../document/pins";
import { setEntry } from "../document/projectEdits";
import { endName, nodesById, resolveEnd } from "../document/wires";
import { CommitInput } from "../ui/CommitInput";
import { IconButton } from "../ui/IconButton";
import { editNode } from "./fields";
import { SettingFields, useSetting } from "./SettingFields";

interface Props {
  page: Page;
  node: Node;
  pin: Pin;
  side: "inputs" | "parameters" | "outputs";
}

/** One pin of a block: what feeds it or its value, its bubble, and the setting that it can become. */
export function PinRow({ page, node, pin, side }: Props) {
  const { t } = useTranslation("properties");
  const { name } = pin;
  const nodes = nodesById(page);
  const wire = side === "inputs" ? page.wires.find(({ to }) => to === endName(node, name)) : undefined;
  const source = wire && resolveEnd(nodes, wire.from);
  const takesValue = side !== "outputs" && !wire;
  const type = usePinFact("type", node.id, name) ?? pin.types.join(" | ");
  const negated = node.negate?.includes(name) ?? false;
  const target = side === "outputs" ? undefined : settingTarget(node, name);
  const { setting, toggle } = useSetting(target, { label: pin.summary, unit: pin.unit });
  return (
    <>
      <div className="property">
        <span className="clip" title={[type, pin.summary].filter(Boolean).join(" · ")}>
          <span className="mono property-pin">{name}</span> <span className="property-type">{type}</span>
        </span>
        <div className="property-controls">
          {takesValue ? (
            <PinValue node={node} pin={pin} />
          ) : (
            <span className="clip property-fact quiet" title={pin.summary}>
              {source ? t("pin.from", { name: pinName(nodes, source) }) : pin.summary}
            </span>
          )}
          {((takesValue && target) || setting) && (
            <IconButton
              label={t("pin.setting", { name })}
              icon={IconAdjustmentsHorizontal}
              pressed={Boolean(setting)}
              onClick={toggle}
            />
          )}
          {((type === "BOOL" && side !== "parameters") || negated) && (
            <IconButton
              label={t("pin.negate", { name })}
              icon={IconLogicNot}
              pressed={negated}
              onClick={() => editNode(node, (draft) => setNegated(draft, name, !negated))}
            />
          )}
        </div>
      </div>
      {setting && <SettingFields setting={setting} />}
    </>
  );
}

function PinValue({ node, pin }: Pick<Props, "node" | "pin">) {
  const { t } = useTranslation("properties");
  const value = node.values?.[pin.name] ?? "";
  const wrong = useNodeProblems(node.id)?.some(
    (problem) => problem.pin === pin.name && problem.severity === "error",
  );
  const field = { "aria-label": t("pin.value", { name: pin.name }), value, error: Boolean(value && wrong) };
  const set = (text: string) => editNode(node, (draft) => setEntry(draft, "values", pin.name, text));
  if (!pin.choices?.length) {
    const main = pin.types.join() !== "BOOL" || undefined;
    return (
      <CommitInput
        mono
        {...field}
        data-main={main}
        placeholder={pin.default ?? t("pin.open")}
        onCommit={set}
      />
    );
  }
  const choices = [...new Set([...pin.choices, value])].filter(Boolean);
  const data = [{ value: "", label: t("pin.default", { value: pin.default ?? "" }) }, ...choices];
  return <NativeSelect {...field} data={data} onChange={(event) => set(event.currentTarget.value)} />;
}

/** A file can name pins that the block does not have. They are not drawn, so this is the way to be rid of them. */
export function StrayPins({ page, node, known }: { page: Page; node: Node; known: Pin[] }) {
  const { t } = useTranslation("properties");
  const names = strayPins(page, node, known);
  if (names.length === 0) return null;
  return (
    <Button
      variant="default"
      onClick={() => editNode(node, (draft, draftPage) => removePins(draftPage, draft, names))}
    >
      {t("pin.removeStray", { names })}
    </Button>
  );
}
