import { showScreen } from "../app/navigation";

export const showLibrary = (library: string) => showScreen("libraries", { library });
export const showDraft = (draft: string) => showScreen("libraries", { draft });
