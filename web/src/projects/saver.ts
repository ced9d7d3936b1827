import { ApiError, type Project, type ProjectDocument } from "../api/client";
import { isPassing } from "../document/compilation";
import type { Draft, DraftStore } from "./drafts";
import { sameDocument } from "./sameDocument";

export type SaveState =
  | { kind: "saved" | "saving" | "deleted" }
  | { kind: "retrying" | "refused"; failure: unknown; kept: boolean }
  | { kind: "conflict"; theirs: Project };

export interface Remote {
  load(): Promise<Project>;
  save(revision: number, document: ProjectDocument): Promise<Pick<Project, "revision">>;
}

const settleMs = 400;
const retryMs = 2000;

/** Keeps the server's copy of one project up with the editor's, and a draft until it is. */
export class Saver {
  private draft: Draft;
  private stored: ProjectDocument | undefined;
  private state: SaveState = { kind: "saved" };
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: Promise<void> | undefined;
  private stopped = false;

  /** `unsaved` says that the server does not have the document of `start`. */
  constructor(
    start: Draft,
    unsaved: boolean,
    private readonly remote: Remote,
    private readonly drafts: DraftStore,
    private readonly report: (state: SaveState) => void,
  ) {
    this.draft = { revision: start.revision, document: start.document, unconfirmed: start.unconfirmed };
    this.stored = unsaved ? undefined : start.document;
    this.enter(this.state);
    if (unsaved) void this.flush();
  }

  get dirty(): boolean {
    return this.draft.document !== this.stored;
  }

  change(document: ProjectDocument) {
    this.draft.document = document;
    if (this.state.kind === "saved") this.enter({ kind: "saving" });
    // A timer that is running is left to run, so that steady work is saved as it goes.
    this.timer ??= setTimeout(() => this.flush(), settleMs);
  }

  /** Saves now. Whatever happens, the promise is fulfilled; `dirty` tells the outcome. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.running ??= this.saveAll().finally(() => {
      this.running = undefined;
    });
    return this.running;
  }

  /** Puts unsaved work into the browser's storage, and says whether all work is now safe. */
  keepDraft(): boolean {
    return !this.dirty || this.drafts.keep(this.draft);
  }

  /** Ends a conflict by saving over the given revision. */
  overwrite(revision: number): Promise<void> {
    this.draft.revision = revision;
    this.enter({ kind: "saving" });
    return this.flush();
  }

  /** Gives up the unsaved work, once it is safe somewhere else. */
  discard() {
    this.stored = this.draft.document;
    this.drafts.drop();
  }

  stop() {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private get needsChoice(): boolean {
    return this.state.kind === "conflict" || this.state.kind === "deleted";
  }

  private enter(state: SaveState) {
    this.state = state;
    if (!this.stopped) this.report(state);
  }

  private async saveAll() {
    try {
      while (this.dirty && !this.needsChoice && !this.stopped) await this.saveOnce();
      if (this.stopped) return;
      if (this.dirty) return void this.keepDraft();
      this.drafts.drop();
      this.enter({ kind: "saved" });
    } catch (failure) {
      if (this.stopped) return;
      const kept = this.keepDraft();
      if (failure instanceof ApiError && failure.status === 404) return this.enter({ kind: "deleted" });
      this.enter({ kind: isPassing(failure) ? "retrying" : "refused", failure, kept });
      if (isPassing(failure)) this.timer ??= setTimeout(() => this.flush(), retryMs);
    }
  }

  private async saveOnce() {
    if (this.state.kind === "saved") this.enter({ kind: "saving" });
    // A save with no answer is repeated first: whether it arrived decides the revision of the next.
    const document = this.draft.unconfirmed ?? this.draft.document;
    this.draft.unconfirmed = document;
    try {
      this.confirm(await this.remote.save(this.draft.revision, document), document);
    } catch (failure) {
      if (isPassing(failure)) throw failure;
      const theirs =
        failure instanceof ApiError && failure.status === 409 ? await this.remote.load() : undefined;
      this.draft.unconfirmed = undefined;
      if (!theirs) throw failure;
      const ours = [this.draft.document, document].find((candidate) =>
        sameDocument(candidate, theirs.document),
      );
      if (ours) this.confirm(theirs, ours);
      else this.enter({ kind: "conflict", theirs });
    }
  }

  private confirm({ revision }: Pick<Project, "revision">, document: ProjectDocument) {
    this.draft.revision = revision;
    this.draft.unconfirmed = undefined;
    this.stored = document;
  }
}
