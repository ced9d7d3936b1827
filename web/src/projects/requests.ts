import { api, at, type ProjectDocument, unwrap } from "../api/client";
import { withDocument } from "../document/requestBody";

export const projectsKey = ["projects"];

export const listProjects = () => unwrap(api.GET("/projects"));
export const loadProject = (id: string) => unwrap(api.GET("/projects/{id}", at(id)));
export const deleteProject = (id: string) => unwrap(api.DELETE("/projects/{id}", at(id)));
export const createProject = (document: ProjectDocument) =>
  unwrap(api.POST("/projects", { body: { document } }));

const saveTimeoutMs = 30_000;

export const saveProject = (id: string, revision: number, document: ProjectDocument) =>
  unwrap(
    api.PUT("/projects/{id}", {
      ...at(id),
      body: { revision, document },
      bodySerializer: withDocument,
      signal: AbortSignal.timeout(saveTimeoutMs),
    }),
  );

export async function renameProject(id: string, name: string) {
  const { revision, document } = await loadProject(id);
  return saveProject(id, revision, { ...document, name });
}

export async function copyProject(id: string, name: string) {
  const { document } = await loadProject(id);
  return createProject({ ...document, name });
}
