interface FeatureStrings {
  history: typeof import("./en.json");
}
