interface FeatureStrings {
  watch: typeof import("./en.json");
}
