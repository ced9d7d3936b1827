interface FeatureStrings {
  code: typeof import("./en.json");
}
