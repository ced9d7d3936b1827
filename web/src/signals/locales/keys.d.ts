interface FeatureStrings {
  signals: typeof import("./en.json");
}
