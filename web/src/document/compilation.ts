import { create } from "zustand";
import { ApiError, api, type Compilation, type CompiledPin, type Problem, unwrap } from "../api/client";
import { findPin } from "./compiledPins";
import { useLibraryStore } from "./library";
import { unpack } from "./packed";
import { withDocument } from "./requestBody";
import { isStandard, standardIndex } from "./standard";
import { useDocument } from "./store";

interface CompilationState {
  result: Compilation | undefined;
  /** Whether `result` belongs to the document as it stands. */
  current: boolean;
  /** Why the last request gave no result. */
  failure: unknown;
  problems: ReadonlyMap<string, Problem[]>;
}

const settleMs = 80;
const retryMs = 2000;
const none: CompilationState = {
  result: undefined,
  current: false,
  failure: undefined,
  problems: new Map(),
};

export const useCompilation = create<CompilationState>(() => none);

const placeKey = (page: number, node: string) => `${page}\n${node}`;

/** The type and probe of a pin on the open page, in the open instance if there is one. */
export function usePinFact<K extends "type" | "probe">(fact: K, node: string, pin: string) {
  const page = useDocument((state) => state.pageIndex);
  const within = useDocument((state) => state.within);
  const own = useCompilation(({ result }) => result && findPin(result, { page, within, node, pin })?.[fact]);
  const standard = useLibraryStore(({ library }) => (isStandard(page) ? library?.standard : undefined));
  const isWanted = (known: CompiledPin) =>
    known.page === standardIndex(page) && known.node === node && known.pin === pin;
  return own || standard?.pins.find(isWanted)?.[fact] || undefined;
}

/** The problems of a node on the open page. */
export function useNodeProblems(node: string): Problem[] | undefined {
  const page = useDocument((state) => state.pageIndex);
  return useCompilation((state) => state.problems.get(placeKey(page, node)));
}

export function worstSeverity(problems: readonly Problem[] | undefined): Problem["severity"] | undefined {
  return problems?.some(({ severity }) => severity === "error") ? "error" : problems?.[0]?.severity;
}

function indexed(result: Compilation) {
  const problems = new Map<string, Problem[]>();
  for (const problem of result.problems) {
    if (!problem.node) continue;
    const key = placeKey(problem.page, problem.node);
    problems.set(key, [...(problems.get(key) ?? []), problem]);
  }
  return { result, problems };
}

/** Compiles after every change, one request at a time. Returns the function that stops it. */
export function compileOnChange(): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let busy = false;

  const schedule = (delay: number) => {
    clearTimeout(timer);
    timer = setTimeout(compile, delay);
  };

  async function compile() {
    const { document, projectId } = useDocument.getState();
    if (busy || !document) return;
    busy = true;
    try {
      const request = api.POST("/compile/packed", { body: { document }, bodySerializer: withDocument });
      const result = unpack(await unwrap(request));
      const now = useDocument.getState();
      if (now.projectId === projectId) {
        useCompilation.setState({
          ...indexed(result),
          current: now.document === document,
          failure: undefined,
        });
      }
    } catch (failure) {
      useCompilation.setState({ failure });
      if (isPassing(failure)) schedule(retryMs);
    }
    busy = false;
    if (useDocument.getState().document !== document) schedule(0);
  }

  return useDocument.subscribe((state, previous) => {
    if (state.document === previous.document) return;
    const sameProject = state.projectId === previous.projectId;
    useCompilation.setState(sameProject ? { current: false } : none);
    schedule(sameProject ? settleMs : 0);
  });
}

/** Whether the same request may succeed later: the server is away, busy or wants a new sign-in. */
export function isPassing(failure: unknown): boolean {
  if (!(failure instanceof ApiError)) return true;
  return failure.code === "unreachable" || failure.status >= 500 || [401, 408, 429].includes(failure.status);
}
