interface FeatureStrings {
  audit: typeof import("./en.json");
}
