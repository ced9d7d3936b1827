interface FeatureStrings {
  tidy: typeof import("./en.json");
}
