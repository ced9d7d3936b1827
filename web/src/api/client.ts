import createClient from "openapi-fetch";
import type { components, paths } from "./schema";

export const API_PREFIX = "/api/v1";

type Routes = {
  [Path in keyof paths as Path extends `${typeof API_PREFIX}${infer Rest}` ? Rest : never]: paths[Path];
};

export type Schemas = components["schemas"];
export type Project = Schemas["Project"];
export type ProjectSummary = Schemas["ProjectSummary"];
export type ProjectDocument = Schemas["ProjectDocument"];
export type Page = Schemas["Page"];
export type Node = Schemas["Node"];
export type Wire = Schemas["Wire"];
export type Setting = Schemas["Setting"];
export type Signal = Schemas["Signal"];
export type Library = Schemas["Library"];
export type Block = Schemas["Block"];
export type Pin = Schemas["Pin"];
export type Area = Schemas["Area"];
export type Cell = Schemas["Cell"];
export type Task = Schemas["Task"];
export type Compilation = Schemas["Compilation"];
export type Problem = Schemas["Problem"];
export type Statement = Schemas["Statement"];
export type CompiledPin = Schemas["CompiledPin"];
export type Usage = Schemas["Usage"];
export type StepResult = Schemas["StepResult"];

/** A failed request. The code is the server's, or "unreachable" where no answer came from it. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly args: Record<string, string>;
  readonly fields: Record<string, string>;

  constructor(body: Schemas["ApiError"]) {
    super(body.message);
    this.status = body.status;
    this.code = body.code;
    this.args = body.args ?? {};
    this.fields = body.fields ?? {};
  }
}

export const api = createClient<Routes>({ baseUrl: API_PREFIX });

/** The path parameter of a route with an {id}. */
export const at = (id: string) => ({ params: { path: { id } } });

type Answer<Data> = { data?: Data; error?: Schemas["ApiError"]; response: Response };

/** Gives the data of an answer, or throws an ApiError. An aborted request rejects as fetch does. */
export async function unwrap<Data>(request: Promise<Answer<Data>>): Promise<Data> {
  const { data, error, response } = await request.catch((cause: unknown) => {
    throw isAbort(cause) ? cause : unreachable(String(cause));
  });
  if (response.ok) return data as Data;
  // An answer without our error shape comes from a proxy in front of the server.
  throw error?.code ? new ApiError(error) : unreachable(response.statusText);
}

export function unreachable(message: string): ApiError {
  return new ApiError({ status: 0, code: "unreachable", message });
}

export function isAbort(cause: unknown): boolean {
  return cause instanceof DOMException && cause.name === "AbortError";
}
