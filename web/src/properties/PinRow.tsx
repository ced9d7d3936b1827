import { Button } from "@mantine/core";
import { IconAdjustmentsHorizontal, IconLogicNot } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Node, Page, Pin } from "../api/client";
import { useNodeProblems, usePinFact } from "../document/compilation";
import { removePins, setNegated, strayPins } from "../document/nodeEdits";
import { isChannel, pinName, settingTarget } from "../document/pins";
import { setEntry } from "../document/projectEdits";
import { endName, nodesById, resolveEnd } from "../document/wires";
import { IconButton } from "../ui/IconButton";
import { editNode } from "./fields";
import { SettingFields, useSetting } from "./SettingFields";
import { ValueInput } from "./ValueInput";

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
  const takesValue = side !== "outputs" && !wire && !isChannel(pin.types[0]);
  const type = usePinFact("type", node.id, name) ?? pin.types.join(" | ");
  const negated = node.negate?.includes(name) ?? false;
  const target = side === "outputs" || page.block ? undefined : settingTarget(node, name);
  const { setting, toggle } = useSetting(target, { label: pin.summary, unit: pin.unit });
  return (
    <>
      <div className="property">
        <span className="clip" title={[type, pin.summary].filter(Boolean).join(" · ")}>
          <span className="mono property-pin">{name}</span>{" "}
          <span className="property-type">{!pin.choices && type}</span>
        </span>
        <div className="property-controls">
          {takesValue ? (
            <PinValue node={node} pin={pin} side={side} />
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

function PinValue({ node, pin, side }: Omit<Props, "page">) {
  const { t } = useTranslation("properties");
  const value = node.values?.[pin.name] ?? "";
  const wrong = useNodeProblems(node.id)?.some(
    (problem) => problem.pin === pin.name && problem.severity === "error",
  );
  const isParameter = side === "parameters";
  return (
    <ValueInput
      pin={pin}
      label={t("pin.value", { name: pin.name })}
      value={value}
      fallback={pin.default}
      prompt={t(isParameter ? "pin.needed" : "pin.open")}
      choices={isParameter && pin.types.join() === "BOOL" ? ["FALSE", "TRUE"] : pin.choices}
      error={Boolean(value && wrong)}
      onChange={(text) => editNode(node, (draft) => setEntry(draft, "values", pin.name, text))}
    />
  );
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
