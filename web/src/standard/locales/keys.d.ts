interface FeatureStrings {
  standard: typeof import("./en.json");
}
