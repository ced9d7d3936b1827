import "./userblocks.css";
import { Button, Group, Menu, Modal, Text } from "@mantine/core";
import { IconCopy, IconPencil, IconPlus, IconTrash } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useShallow } from "zustand/react/shallow";
import type { Library } from "../api/client";
import { usesOf } from "../document/definitions";
import { useDocument } from "../document/store";
import { PageMark } from "../editor/PageMark";
import { deletePage } from "../editor/pageCommands";
import { Needs } from "../login/Needs";
import { CommitInput } from "../ui/CommitInput";
import { IconButton } from "../ui/IconButton";
import { RowMenu } from "../ui/RowMenu";
import { addDefinition, showInterface, useBlockNameCheck } from "./commands";
import { renameDefinition } from "./edits";
import { Uses } from "./Uses";

/** The project's own blocks, under its pages. */
export function Definitions({ library }: { library: Library }) {
  const { t } = useTranslation("userblocks");
  const names = useDocument(
    useShallow(({ document }) => document?.pages.map(({ name, block }) => block && name) ?? []),
  );
  const open = useDocument(({ pageIndex }) => pageIndex);
  const [renaming, setRenaming] = useState<number>();
  const [inUse, setInUse] = useState<string>();
  const check = useBlockNameCheck(library, names[renaming ?? -1]);

  function show(index: number) {
    useDocument.getState().showPage(index);
    showInterface();
  }

  function rename(index: number, name: string) {
    useDocument.getState().edit((document) => {
      const definition = document.pages[index];
      if (definition) renameDefinition(document, definition, name);
    });
  }

  function remove(index: number, name: string) {
    const { document } = useDocument.getState();
    if (document && usesOf(document, name).some(({ pageIndex }) => pageIndex !== index)) setInUse(name);
    else deletePage(index);
  }

  const row = (index: number, name: string) =>
    index === renaming ? (
      <li key={index} className="page-renaming">
        <CommitInput
          takesFocus
          aria-label={t("list.name")}
          value={name}
          check={check}
          onCommit={(text) => rename(index, text)}
          onDone={() => setRenaming(undefined)}
        />
      </li>
    ) : (
      <li key={index} data-open={open === index}>
        <button
          type="button"
          className="row"
          aria-current={open === index && "page"}
          onClick={() => show(index)}
          onDoubleClick={() => setRenaming(index)}
          onKeyDown={(event) => event.key === "F2" && setRenaming(index)}
        >
          <span className="clip" title={name}>
            {name}
          </span>
          <PageMark index={index} />
        </button>
        <Needs least="engineer">
          <RowMenu label={t("list.actions", { name })}>
            <Menu.Item leftSection={<IconPencil size={14} />} onClick={() => setRenaming(index)}>
              {t("list.rename")}
            </Menu.Item>
            <Menu.Item
              leftSection={<IconCopy size={14} />}
              onClick={() => setRenaming(addDefinition(library, index))}
            >
              {t("list.duplicate")}
            </Menu.Item>
            <Menu.Item color="red" leftSection={<IconTrash size={14} />} onClick={() => remove(index, name)}>
              {t("list.delete")}
            </Menu.Item>
          </RowMenu>
        </Needs>
      </li>
    );

  return (
    <nav className="panel pages definitions" aria-label={t("list.title")}>
      <div className="panel-title">
        <h2>{t("list.title")}</h2>
        <Needs least="engineer">
          <IconButton
            label={t("list.add")}
            icon={IconPlus}
            onClick={() => setRenaming(addDefinition(library))}
          />
        </Needs>{" "}
      </div>
      <ol>{names.map((name, index) => name !== undefined && row(index, name))}</ol>
      {inUse !== undefined && <InUse name={inUse} onClose={() => setInUse(undefined)} />}
    </nav>
  );
}

function InUse({ name, onClose }: { name: string; onClose(): void }) {
  const { t } = useTranslation("userblocks");
  return (
    <Modal opened title={t("uses.refused", { name })} onClose={onClose}>
      <Text mb="xs">{t("uses.first")}</Text>
      <Uses block={name} onLeave={onClose} />
      <Group justify="flex-end" mt="md">
        <Button variant="default" onClick={onClose} data-autofocus>
          {t("uses.close")}
        </Button>
      </Group>
    </Modal>
  );
}
