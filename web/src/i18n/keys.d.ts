import "i18next";

// Lets the type checker refuse a key that the English strings lack.
declare module "i18next" {
  interface CustomTypeOptions {
    defaultNS: "app";
    resources: {
      api: typeof import("../api/locales/en.json");
      app: typeof import("../app/locales/en.json");
      canvas: typeof import("../canvas/locales/en.json");
      code: typeof import("../code/locales/en.json");
      devices: typeof import("../devices/locales/en.json");
      editor: typeof import("../editor/locales/en.json");
      live: typeof import("../live/locales/en.json");
      login: typeof import("../login/locales/en.json");
      palette: typeof import("../palette/locales/en.json");
      problems: typeof import("../problems/locales/en.json");
      projects: typeof import("../projects/locales/en.json");
      properties: typeof import("../properties/locales/en.json");
      settings: typeof import("../settings/locales/en.json");
      testset: typeof import("../testset/locales/en.json");
      ui: typeof import("../ui/locales/en.json");
      watch: typeof import("../watch/locales/en.json");
    };
  }
}
