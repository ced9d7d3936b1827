import { Menu } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconPencil, IconPlus, IconTrash } from "@tabler/icons-react";
import { type DragEvent, type KeyboardEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { useShallow } from "zustand/react/shallow";
import type { Library } from "../api/client";
import { useDocument } from "../document/store";
import { Needs } from "../login/Needs";
import { StandardPages } from "../standard/StandardPages";
import { CommitInput } from "../ui/CommitInput";
import { IconButton } from "../ui/IconButton";
import { RowMenu } from "../ui/RowMenu";
import { PageMark } from "./PageMark";
import { addPage, deletePage, renamePage, reorderPage, usePageNameCheck } from "./pageCommands";

const dragType = "application/x-baylogic-page";

/** The project's pages, in the order in which they run. */
export function Pages({ library }: { library: Library }) {
  const { t } = useTranslation("editor");
  const names = useDocument(
    useShallow(({ document }) => document?.pages.map(({ name, block }) => (block ? undefined : name)) ?? []),
  );
  // Definitions lie among the pages, and have a list of their own.
  const listed = names.flatMap((name, index) => (name === undefined ? [] : { name, index }));
  const [renaming, setRenaming] = useState<number>();
  const check = usePageNameCheck();

  function add() {
    addPage(library, (number) => t("pages.newName", { number }));
    setRenaming(names.length);
  }

  return (
    <nav className="panel pages" aria-label={t("pages.title")}>
      <div className="panel-title">
        <h2>{t("pages.title")}</h2>
        <Needs least="engineer">
          <IconButton label={t("pages.add")} icon={IconPlus} onClick={add} />
        </Needs>
      </div>
      <ol>
        <StandardPages library={library} />
        {listed.map(({ index, name }, position) =>
          index === renaming ? (
            <li key={index} className="page-renaming">
              <CommitInput
                takesFocus
                aria-label={t("pages.name")}
                value={name}
                check={check}
                onCommit={(text) => renamePage(index, text)}
                onDone={() => setRenaming(undefined)}
              />
            </li>
          ) : (
            <PageRow
              key={index}
              index={index}
              name={name}
              number={position + 1}
              previous={listed[position - 1]?.index}
              next={listed[position + 1]?.index}
              onRename={() => setRenaming(index)}
            />
          ),
        )}
      </ol>
    </nav>
  );
}

interface RowProps {
  index: number;
  name: string;
  number: number;
  previous: number | undefined;
  next: number | undefined;
  onRename(): void;
}

function PageRow({ index, name, number, previous, next, onRename }: RowProps) {
  const { t } = useTranslation("editor");
  const isOpen = useDocument(({ pageIndex }) => pageIndex === index);
  const task = useDocument(({ document }) => document?.pages[index]?.task);
  const [hovered, setHovered] = useState(false);

  function onDragOver(event: DragEvent) {
    if (!event.dataTransfer.types.includes(dragType)) return;
    event.preventDefault();
    setHovered(true);
  }

  function onDrop(event: DragEvent) {
    setHovered(false);
    reorderPage(Number(event.dataTransfer.getData(dragType)), index);
  }

  return (
    <li
      data-open={isOpen}
      data-drop={hovered}
      draggable
      onDragStart={(event) => event.dataTransfer.setData(dragType, String(index))}
      onDragOver={onDragOver}
      onDragLeave={() => setHovered(false)}
      onDrop={onDrop}
    >
      <button
        type="button"
        className="row"
        aria-current={isOpen && "page"}
        onClick={() => useDocument.getState().showPage(index)}
        onDoubleClick={onRename}
        onKeyDown={(event: KeyboardEvent) => event.key === "F2" && onRename()}
      >
        <span className="page-number">{number}</span>{" "}
        <span className="clip" title={name}>
          {name}
        </span>{" "}
        <PageMark index={index} />
        <span className="page-task">{task}</span>
      </button>
      <Needs least="engineer">
        <RowMenu label={t("pages.actions", { name })}>
          <Menu.Item leftSection={<IconPencil size={14} />} onClick={onRename}>
            {t("pages.rename")}
          </Menu.Item>
          <Menu.Item
            leftSection={<IconArrowUp size={14} />}
            disabled={previous === undefined}
            onClick={() => reorderPage(index, previous ?? index)}
          >
            {t("pages.up")}
          </Menu.Item>
          <Menu.Item
            leftSection={<IconArrowDown size={14} />}
            disabled={next === undefined}
            onClick={() => reorderPage(index, next ?? index)}
          >
            {t("pages.down")}
          </Menu.Item>
          <Menu.Item
            color="red.9"
            leftSection={<IconTrash size={14} />}
            disabled={previous === undefined && next === undefined}
            onClick={() => deletePage(index)}
          >
            {t("pages.delete")}
          </Menu.Item>
        </RowMenu>
      </Needs>
    </li>
  );
}
