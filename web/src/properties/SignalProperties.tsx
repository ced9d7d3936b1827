import { Checkbox, SegmentedControl } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Library, Node, Page } from "../api/client";
import { type Address, addressType, findSignal, parseAddress } from "../document/addresses";
import { usePinFact } from "../document/compilation";
import { setDirection, setNegated } from "../document/nodeEdits";
import { describeSignal, setEntry } from "../document/projectEdits";
import { useDocument } from "../document/store";
import { readPin, writePin } from "../document/wires";
import { editNode, Field, Heading, TextField } from "./fields";
import { SettingFields, useSetting } from "./SettingFields";

const directions = ["read", "write"] as const;

export function SignalProperties({ library, page, node }: { library: Library; page: Page; node: Node }) {
  const { t } = useTranslation("properties");
  const direction = node.write ? "write" : "read";
  const pin = node.write ? writePin : readPin;
  const text = node[direction] ?? "";
  const address = parseAddress(library, text);
  const signal = useDocument(({ document }) => findSignal(document, text));
  const compiledType = usePinFact("type", node.id, pin);
  const type =
    useDocument(({ document }) => document && addressType(library, document, text)) || compiledType;
  const negated = node.negate?.includes(pin) ?? false;
  const { edit } = useDocument.getState();

  const signalLabelled = (label: string) =>
    useDocument
      .getState()
      .document?.signals?.find((other) => other.label?.toUpperCase() === label.toUpperCase());

  function setAddress(typed: string) {
    const named = parseAddress(library, typed)?.text ?? signalLabelled(typed)?.address ?? typed;
    editNode(node, (draft) => {
      draft[direction] = named;
    });
  }

  function checkLabel(label: string) {
    const other = label && signalLabelled(label)?.address;
    return other && other !== text ? t("signal.labelTaken", { address: other }) : undefined;
  }

  return (
    <>
      <Heading name={signal?.label || address?.label || text}>
        {[address?.area.label, type].filter(Boolean).join(" · ")}
      </Heading>
      {address && (
        <TextField
          data-main
          label={t("signal.label")}
          placeholder={address.label}
          value={signal?.label ?? ""}
          check={checkLabel}
          onCommit={(label) => edit((document) => describeSignal(document, text, "label", label))}
        />
      )}
      <TextField
        mono
        label={t("signal.address")}
        value={text}
        check={(typed) => (typed ? undefined : t("signal.addressMissing"))}
        onCommit={setAddress}
      />
      {address && (
        <TextField
          label={t("signal.description")}
          value={signal?.description ?? ""}
          onCommit={(description) =>
            edit((document) => describeSignal(document, text, "description", description))
          }
        />
      )}
      {(address?.writable || node.write) && (
        <Field label={t("signal.direction")}>
          {(id) => (
            <SegmentedControl
              id={id}
              aria-label={t("signal.direction")}
              value={direction}
              data={directions.map((value) => ({ value, label: t(`signal.${value}`) }))}
              onChange={(next) => editNode(node, (draft, draftPage) => setDirection(draftPage, draft, next))}
            />
          )}
        </Field>
      )}
      {node.write && !page.wires.some(({ to }) => to === node.id) && (
        <TextField
          mono
          label={t("signal.constant")}
          placeholder={t("signal.constantHint")}
          value={node.values?.[pin] ?? ""}
          onCommit={(value) => editNode(node, (draft) => setEntry(draft, "values", pin, value))}
        />
      )}
      {(type === "BOOL" || negated) && (
        <Field label={t("signal.negated")}>
          {(id) => (
            <Checkbox
              id={id}
              checked={negated}
              onChange={() => editNode(node, (draft) => setNegated(draft, pin, !negated))}
            />
          )}
        </Field>
      )}
      {address && <CellValue address={address} label={signal?.label} />}
    </>
  );
}

/** The value of a shared setting, or the first value of a scratch cell. */
function CellValue({ address: { text, area }, label }: { address: Address; label: string | undefined }) {
  const { t } = useTranslation("properties");
  const value = useDocument(({ document }) => document?.parameters?.[text]);
  const { setting, toggle } = useSetting(text, { label });
  const isSetting = area.role === "setting";
  return (
    <>
      {(isSetting || area.role === "scratch" || value) && (
        <TextField
          mono
          label={t(isSetting ? "signal.value" : "signal.firstValue")}
          value={value ?? ""}
          onCommit={(typed) =>
            useDocument.getState().edit((document) => setEntry(document, "parameters", text, typed))
          }
        />
      )}
      {(isSetting || setting) && (
        <Field label={t("setting.open")}>
          {(id) => <Checkbox id={id} checked={Boolean(setting)} onChange={toggle} />}
        </Field>
      )}
      {setting && <SettingFields setting={setting} />}
    </>
  );
}
