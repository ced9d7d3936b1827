import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Library, Page } from "../api/client";
import { editPage, useDocument } from "../document/store";
import { renamePage, usePageNameCheck } from "../editor/pageCommands";
import { Fact, Field, TextField } from "./fields";

export function PageProperties({ library, page }: { library: Library; page: Page }) {
  const { t } = useTranslation("properties");
  const pageIndex = useDocument((state) => state.pageIndex);
  const check = usePageNameCheck();
  const tasks = library.tasks.map(({ name, periodMs }) => ({
    value: name,
    label: t("page.period", { name, periodMs }),
  }));
  const unknown = tasks.some(({ value }) => value === page.task)
    ? []
    : [{ value: page.task, label: page.task }];

  function setTask(task: string) {
    editPage((draft) => {
      draft.task = task;
    });
  }

  return (
    <>
      <TextField
        label={t("page.name")}
        value={page.name}
        check={check}
        onCommit={(name) => renamePage(pageIndex, name)}
      />
      <Field label={t("page.task")}>
        {(id) => (
          <NativeSelect
            id={id}
            data={[...tasks, ...unknown]}
            value={page.task}
            onChange={(event) => setTask(event.currentTarget.value)}
          />
        )}
      </Field>
      <Fact label={t("page.library")}>
        {t("page.libraryVersion", { name: library.name, version: library.version })}
      </Fact>
      <p className="property-note">{t("page.hint")}</p>
    </>
  );
}
