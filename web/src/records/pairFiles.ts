const extension = (name: string) => /\.([^.]*)$/.exec(name)?.[1]?.toLowerCase();

/** Sorts files into records, by their names without extension and letter case. */
export function pairFiles<Named extends { name: string }>(files: Named[]): Named[][] {
  // One .cfg with one .dat belongs together even if a browser has renamed one of them to "name (1)".
  if (String(files.map(({ name }) => extension(name)).sort()) === "cfg,dat") return [files];
  const records = new Map<string, Named[]>();
  for (const file of files) {
    const name = file.name.toLowerCase();
    const key = extension(name) === "cff" ? `/${name}` : name.replace(/\.[^.]*$/, "");
    records.set(key, [...(records.get(key) ?? []), file]);
  }
  return [...records.values()];
}
