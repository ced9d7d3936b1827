import i18next, { type Resource, type ResourceKey } from "i18next";
import { initReactI18next } from "react-i18next";
import { firstLanguage, languages } from "./languages";

// A feature's strings are in <feature>/locales/<language>.json; the feature is the namespace.
const files = import.meta.glob<ResourceKey>("../*/locales/*.json", { eager: true, import: "default" });

const resources: Resource = {};
for (const [path, strings] of Object.entries(files)) {
  const [, feature, language] = /([^/]+)\/locales\/([^/]+)\.json$/.exec(path) ?? [];
  if (feature && language) resources[language] = { ...resources[language], [feature]: strings };
}

i18next.on("languageChanged", (language) => {
  const tag = languages.find(({ code }) => code === language)?.tag;
  if (tag && typeof document !== "undefined") document.documentElement.lang = tag;
});

void i18next.use(initReactI18next).init({
  resources,
  lng: firstLanguage(),
  fallbackLng: "en",
  defaultNS: "app",
  initAsync: false,
  // React escapes what it renders; escaping here too would show users their own text mangled.
  interpolation: { escapeValue: false },
});

export default i18next;
