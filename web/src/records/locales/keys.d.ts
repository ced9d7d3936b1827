interface FeatureStrings {
  records: typeof import("./en.json");
}
