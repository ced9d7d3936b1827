interface FeatureStrings {
  ui: typeof import("./en.json");
}
