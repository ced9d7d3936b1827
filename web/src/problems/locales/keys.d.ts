interface FeatureStrings {
  problems: typeof import("./en.json");
}
