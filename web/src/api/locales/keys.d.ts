interface FeatureStrings {
  api: typeof import("./en.json");
}
