import { Loader } from "@mantine/core";
import type { ComponentType } from "react";
import { useTranslation } from "react-i18next";
import type { ProjectDocument } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useDocument } from "../document/store";
import { Empty } from "../ui/Empty";
import { useSession } from "./session";

export const useProjectIsOpen = () => useDocument((state) => state.projectId !== undefined);

/** Shows a screen that is about the open project, once there is one. */
export function WithProject({
  View,
}: {
  View: ComponentType<{ projectId: string; document: ProjectDocument }>;
}) {
  const { t } = useTranslation("projects");
  const errorText = useErrorText();
  const projectId = useDocument((state) => state.projectId);
  const document = useDocument((state) => state.document);
  const listing = useSession((session) => session.listing);
  const failure = useSession((session) => session.failure);
  if (projectId && document) return <View key={projectId} projectId={projectId} document={document} />;
  return <Empty>{failure ? errorText(failure) : listing ? t("noneOpen") : <Loader size="sm" />}</Empty>;
}
