import { writeFileSync } from "node:fs";
import { join } from "node:path";
import react from "@vitejs/plugin-react";
import type { Plugin } from "vite";
import { defineConfig } from "vitest/config";

const server = "http://127.0.0.1:8080";

// Go embeds web/dist, so the folder must hold a file even in a fresh checkout.
const keepFolder: Plugin = {
  name: "keep-folder",
  writeBundle({ dir }) {
    if (dir) writeFileSync(join(dir, ".gitkeep"), "");
  },
};

export default defineConfig({
  plugins: [react(), keepFolder],
  cacheDir: "../node_modules/.vite",
  build: { chunkSizeWarningLimit: 1500, assetsInlineLimit: 0 },
  server: {
    host: "127.0.0.1",
    // The server compares Origin with Host, so the proxy must leave Host alone.
    proxy: { "/api": { target: server, ws: true, changeOrigin: false } },
  },
  test: { include: ["src/**/*.test.{ts,tsx}"], testTimeout: 60_000 },
});
