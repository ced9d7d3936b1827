import { useMutation } from "@tanstack/react-query";
import { ApiError, type Schemas } from "../api/client";
import { changeSettings, type Target } from "../live/target";
import type { Work } from "./drafts";
import { type SettingList, valueIn, writeGroup } from "./groups";

/** Writes the drafts, all or none, unless somebody else has changed what they replace. */
export function useWrite(
  target: Target,
  work: Work,
  setWork: (work: Work) => void,
  readAgain: () => Promise<SettingList | undefined>,
) {
  return useMutation({
    // Otherwise the request would be kept while the browser has no network, and sent later.
    networkMode: "always",
    mutationFn({ program, values, group }: Schemas["SettingChange"]) {
      if (target.simulated) return changeSettings(target, { program, values });
      const old = Object.entries(work.drafts).map(([name, draft]) => ({ name, value: draft.old }));
      return writeGroup(target.id, { program, values, group, old, active: work.active });
    },
    async onSuccess() {
      await readAgain();
      setWork({ group: work.group, drafts: {} });
    },
    async onError(error, { group }) {
      if (!(error instanceof ApiError && error.code === "setting_changed")) return;
      // The user has now been told, so a second press replaces what the table then shows.
      const list = await readAgain();
      if (!list) return;
      const drafts = list.settings
        .filter(({ name }) => work.drafts[name])
        .map((setting) => [setting.name, { ...work.drafts[setting.name], old: valueIn(setting, group) }]);
      setWork({ ...work, group, active: list.active, drafts: Object.fromEntries(drafts) });
    },
  });
}
