import { Checkbox, NativeSelect, SegmentedControl } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Node, Page } from "../api/client";
import { isWritable, variableOf, variablesOf } from "../document/definitions";
import { setDirection, setNegated } from "../document/nodeEdits";
import { setEntry } from "../document/projectEdits";
import { readPin, writePin } from "../document/wires";
import { editNode, Fact, Field, Heading, TextField } from "../properties/fields";

/** A node that reads or writes a variable of the open definition. */
export function VariableProperties({ page, node }: { page: Page; node: Node }) {
  const { t } = useTranslation("userblocks");
  const direction = node.write ? "write" : "read";
  const pin = node.write ? writePin : readPin;
  const variable = variableOf(page, node[direction]);
  if (!variable) return null;
  const others = variablesOf(page).filter(
    ({ kind, name }) => direction === "read" || isWritable(kind) || name === variable.name,
  );
  const negated = node.negate?.includes(pin) ?? false;
  return (
    <>
      <Heading name={variable.name}>{variable.summary}</Heading>
      <Field label={t(`kind.${variable.kind}`)}>
        {(id) => (
          <NativeSelect
            id={id}
            data={[...new Set(others.map(({ name }) => name))]}
            value={variable.name}
            onChange={({ currentTarget: { value } }) =>
              editNode(node, (draft) => {
                draft[direction] = value;
              })
            }
          />
        )}
      </Field>
      <Fact label={t("table.type")}>{variable.type}</Fact>
      {node.write && !page.wires.some(({ to }) => to === node.id) && (
        <TextField
          mono
          label={t("variable.value")}
          value={node.values?.[pin] ?? ""}
          onCommit={(text) => editNode(node, (draft) => setEntry(draft, "values", pin, text))}
        />
      )}
      {(node.write || isWritable(variable.kind)) && (
        <SegmentedControl
          fullWidth
          my={6}
          aria-label={t("variable.direction")}
          value={direction}
          data={[
            { value: "read", label: t("variable.read") },
            { value: "write", label: t("variable.write") },
          ]}
          onChange={(next) =>
            editNode(node, (draft, body) => setDirection(body, draft, next === "write" ? "write" : "read"))
          }
        />
      )}
      {(variable.type === "BOOL" || negated) && (
        <Checkbox
          my={6}
          label={t("variable.negate")}
          checked={negated}
          onChange={() => editNode(node, (draft) => setNegated(draft, pin, !negated))}
        />
      )}
    </>
  );
}
