interface FeatureStrings {
  settings: typeof import("./en.json");
}
