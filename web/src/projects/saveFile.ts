const keepMs = 60_000;

/** A user's text as a file name that every system takes. */
export function fileName(name: string, extension: string): string {
  const stem = [...name.replace(/[\p{Cc}\p{Cf}\\/:*?"<>|]+/gu, "_")].slice(0, 60).join("");
  return `${stem.replace(/^[\s.]+|[\s.]+$/g, "") || "project"}.${extension}`;
}

/** Hands content to the browser as a download. */
export function saveFile(name: string, content: Blob) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), keepMs);
}
