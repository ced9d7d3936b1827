interface FeatureStrings {
  live: typeof import("./en.json");
}
