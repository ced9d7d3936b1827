import "./userblocks.css";
import { Button, NativeSelect } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconPlus, IconTrash } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Library, Page } from "../api/client";
import { useCompilation } from "../document/compilation";
import { type Variable, type VariableKind, variableKinds, variablesOf } from "../document/definitions";
import { useLibrary } from "../document/library";
import { isChannel } from "../document/pins";
import { editPage, useDocument, usePage } from "../document/store";
import { problemText } from "../problems/text";
import { CommitInput } from "../ui/CommitInput";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";
import {
  addVariable,
  describeVariable,
  moveVariable,
  removeVariable,
  renameVariable,
  retypeVariable,
  type Slot,
} from "./edits";
import { firstFree, variableNameFault } from "./names";

const storedTypes = ["BOOL", "INT", "REAL", "TIME"];
const inputTypes = [...storedTypes, "1P", "3P"];
const stems = { inputs: "In", outputs: "Out", parameters: "Param", locals: "Local" };

/** The pins and locals of the open definition. */
export function InterfacePanel() {
  const library = useLibrary();
  const page = usePage();
  const pageIndex = useDocument((state) => state.pageIndex);
  return library && page?.block ? <Table key={pageIndex} library={library} page={page} /> : null;
}

function Table({ library, page }: { library: Library; page: Page }) {
  const { t } = useTranslation("userblocks");
  const [added, setAdded] = useState<string>();
  const names = variablesOf(page).map(({ name }) => name);

  function add(kind: VariableKind) {
    const name = firstFree(
      (number) => `${stems[kind]}${number}`,
      (tried) => variableNameFault(library, names, tried),
    );
    editPage((draft) => addVariable(draft, kind, { name, type: kind === "parameters" ? "TIME" : "BOOL" }));
    setAdded(name);
  }

  return (
    <div className="panel block-interface">
      <div className="block-tools">
        {variableKinds.map((kind) => (
          <Button
            key={kind}
            size="compact-xs"
            variant="default"
            leftSection={<IconPlus size={12} />}
            onClick={() => add(kind)}
          >
            {t(`table.add.${kind}`)}
          </Button>
        ))}
      </div>
      {names.length === 0 ? (
        <Empty>{t("table.empty")}</Empty>
      ) : (
        <div className="block-table">
          <table aria-label={t("table.title", { name: page.name })}>
            <thead>
              <tr>
                <th style={{ width: 84 }}>{t("table.kind")}</th>
                <th>{t("name")}</th>
                <th style={{ width: 90 }}>{t("table.type")}</th>
                <th style={{ width: 120 }}>{t("table.default")}</th>
                <th style={{ width: "32%" }}>{t("description")}</th>
                <th style={{ width: 96 }}>{t("table.actions")}</th>
              </tr>
            </thead>
            <tbody>
              {variableKinds.flatMap((kind) =>
                [...(page.block?.[kind] ?? []).entries()].map(([index, variable]) => (
                  <Row
                    key={`${kind} ${index}`}
                    library={library}
                    page={page}
                    slot={{ kind, index }}
                    variable={variable}
                    isNew={variable.name === added}
                    onNamed={() => setAdded(undefined)}
                  />
                )),
              )}
            </tbody>
          </table>
        </div>
      )}
    </div>
  );
}

interface RowProps {
  library: Library;
  page: Page;
  slot: Slot;
  variable: Variable;
  isNew: boolean;
  onNamed(): void;
}

function Row({ library, page, slot, variable, isNew, onNamed }: RowProps) {
  const { t } = useTranslation("userblocks");
  const { name, type } = variable;
  const { kind, index } = slot;
  const pageIndex = useDocument((state) => state.pageIndex);
  const badDefault = useCompilation(({ result }) =>
    result?.problems.find(
      (one) => one.page === pageIndex && one.code === "bad_default" && one.args?.name === name,
    ),
  );
  const label = (field: string) => t("table.field", { field, name });
  const move = (to: number) => editPage((draft) => moveVariable(draft, slot, to));

  function check(text: string) {
    const others = variablesOf(page).map((other) => other.name);
    const fault = variableNameFault(library, others.toSpliced(others.indexOf(name), 1), text);
    return fault && t(`nameFault.${fault}`);
  }

  return (
    <tr>
      <td className="quiet">{t(`kind.${kind}`)}</td>
      <td>
        <CommitInput
          mono
          takesFocus={isNew}
          aria-label={label(t("name"))}
          value={name}
          check={check}
          onDone={onNamed}
          onCommit={(text) =>
            editPage((draft, document) => renameVariable(library, document, draft, slot, text))
          }
        />
      </td>
      <td>
        <NativeSelect
          aria-label={label(t("table.type"))}
          data={[...new Set([...(kind === "inputs" ? inputTypes : storedTypes), type])]}
          value={type}
          onChange={({ currentTarget: { value } }) => editPage((draft) => retypeVariable(draft, slot, value))}
        />
      </td>
      <td>
        <CommitInput
          mono
          aria-label={label(t("table.default"))}
          disabled={isChannel(type) && !variable.default}
          value={variable.default ?? ""}
          error={Boolean(badDefault)}
          title={badDefault && problemText(badDefault)}
          onCommit={(text) => editPage((draft) => describeVariable(draft, slot, "default", text))}
        />
      </td>
      <td>
        <CommitInput
          aria-label={label(t("description"))}
          value={variable.summary ?? ""}
          onCommit={(text) => editPage((draft) => describeVariable(draft, slot, "summary", text))}
        />
      </td>
      <td className="block-actions">
        <IconButton
          label={t("table.up", { name })}
          icon={IconArrowUp}
          disabled={index === 0}
          onClick={() => move(index - 1)}
        />
        <IconButton
          label={t("table.down", { name })}
          icon={IconArrowDown}
          disabled={index + 1 === page.block?.[kind]?.length}
          onClick={() => move(index + 1)}
        />
        <IconButton
          label={t("table.remove", { name })}
          icon={IconTrash}
          onClick={() => editPage((draft, document) => removeVariable(library, document, draft, slot))}
        />
      </td>
    </tr>
  );
}
