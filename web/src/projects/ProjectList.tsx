import "./projects.css";
import { Button, Loader, Menu } from "@mantine/core";
import { IconCopy, IconFileImport, IconPencil, IconPlus, IconSchema, IconTrash } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { ProjectSummary } from "../api/client";
import { useErrorText } from "../api/errorText";
import { Needs } from "../login/Needs";
import { Confirm } from "../ui/Confirm";
import { Empty } from "../ui/Empty";
import { RowMenu } from "../ui/RowMenu";
import { CommandMenu } from "./CommandMenu";
import { NameDialog } from "./NameDialog";
import { NewProjectDialog } from "./NewProjectDialog";
import { ProjectLink } from "./ProjectLink";
import { copyProject, deleteProject, listProjects, projectsKey, renameProject } from "./requests";

type Dialog = { kind: "new" } | { kind: "rename" | "copy" | "delete"; project: ProjectSummary };

export function ProjectList() {
  const { t } = useTranslation("projects");
  const errorText = useErrorText();
  const list = useQuery({ queryKey: projectsKey, queryFn: listProjects, gcTime: 0 });
  const [dialog, setDialog] = useState<Dialog>();

  function close() {
    setDialog(undefined);
    void list.refetch();
  }

  return (
    <main className="projects">
      <header>
        <h1>{t("title")}</h1>
        <Needs least="engineer">
          <CommandMenu menu="import" onDialogClosed={close}>
            <Button variant="default" ml="auto" mr="xs" leftSection={<IconFileImport size={14} />}>
              {t("import")}
            </Button>
          </CommandMenu>
          <Button leftSection={<IconPlus size={14} />} onClick={() => setDialog({ kind: "new" })}>
            {t("new")}
          </Button>
        </Needs>
      </header>
      <div className="project-list">
        {list.isPending && (
          <Empty>
            <Loader size="sm" />
          </Empty>
        )}
        {list.error && (
          <Empty>
            <span role="alert">{errorText(list.error)}</span>
            <Button variant="default" onClick={() => list.refetch()}>
              {t("tryAgain")}
            </Button>
          </Empty>
        )}
        {list.data?.length === 0 && <Empty>{t("empty")}</Empty>}
        <ul>
          {list.data?.map((project) => (
            <ProjectRow key={project.id} project={project} ask={setDialog} />
          ))}
        </ul>
      </div>
      {dialog && <ProjectDialog dialog={dialog} onClose={close} />}
    </main>
  );
}

function ProjectRow({ project, ask }: { project: ProjectSummary; ask(dialog: Dialog): void }) {
  const { t } = useTranslation("projects");
  const name = project.name || t("unnamed");
  return (
    <li>
      <ProjectLink id={project.id}>
        <IconSchema size={18} stroke={1.5} />
        <strong className="clip">{name}</strong>
        <time dateTime={project.updatedAt}>{t("changed", { when: new Date(project.updatedAt) })}</time>
      </ProjectLink>
      <Needs least="engineer">
        <RowMenu label={t("actions", { name })}>
          <Menu.Item leftSection={<IconPencil size={14} />} onClick={() => ask({ kind: "rename", project })}>
            {t("rename")}
          </Menu.Item>
          <Menu.Item leftSection={<IconCopy size={14} />} onClick={() => ask({ kind: "copy", project })}>
            {t("copy")}
          </Menu.Item>
          <Menu.Item
            color="red.9"
            leftSection={<IconTrash size={14} />}
            onClick={() => ask({ kind: "delete", project })}
          >
            {t("delete")}
          </Menu.Item>
        </RowMenu>
      </Needs>
    </li>
  );
}

function ProjectDialog({ dialog, onClose }: { dialog: Dialog; onClose(): void }) {
  const { t } = useTranslation("projects");
  if (dialog.kind === "new") return <NewProjectDialog onClose={onClose} />;
  const { kind, project } = dialog;
  if (kind === "delete") return <DeleteDialog project={project} onClose={onClose} />;
  return (
    <NameDialog
      title={t(kind)}
      action={t(kind)}
      initial={kind === "copy" ? t("copyName", { name: project.name }) : project.name}
      submit={(name) => (kind === "copy" ? copyProject : renameProject)(project.id, name)}
      onClose={onClose}
    />
  );
}

function DeleteDialog({ project, onClose }: { project: ProjectSummary; onClose(): void }) {
  const { t } = useTranslation("projects");
  const errorText = useErrorText();
  const removal = useMutation({ mutationFn: () => deleteProject(project.id), onSuccess: onClose });
  return (
    <Confirm
      title={t("deleteTitle", { name: project.name })}
      action={t("delete")}
      busy={removal.isPending}
      onConfirm={() => removal.mutate()}
      onCancel={onClose}
    >
      {t("deleteEffect")}
      {removal.error && (
        <p role="alert" data-severity="error">
          {errorText(removal.error)}
        </p>
      )}
    </Confirm>
  );
}
