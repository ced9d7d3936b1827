import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Library, Page } from "../api/client";
import { defaultFrequency, setFrequency } from "../document/projectEdits";
import { editPage, useDocument } from "../document/store";
import { renamePage, usePageNameCheck } from "../editor/pageCommands";
import { ProjectLibrary } from "../libraries/MoveDialog";
import { FrequencySelect } from "../projects/DeviceKind";
import { Field, TextField } from "./fields";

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
      <p className="property-note">{t("page.hint")}</p>
      <ProjectFields library={library} />
    </>
  );
}

function ProjectFields({ library }: { library: Library }) {
  const { t } = useTranslation("properties");
  const name = useDocument(({ document }) => document?.library || library.name);
  const hertz = useDocument(({ document }) => document?.frequency || defaultFrequency);
  const { edit } = useDocument.getState();
  return (
    <div className="pin-group">
      <h4>{t("page.project")}</h4>
      <Field label={t("page.library")}>{(id) => <ProjectLibrary id={id} value={name} />}</Field>
      <Field label={t("page.frequency")}>
        {(id) => (
          <FrequencySelect
            id={id}
            value={hertz}
            onChange={(next) => edit((document) => setFrequency(document, next))}
          />
        )}
      </Field>
    </div>
  );
}
