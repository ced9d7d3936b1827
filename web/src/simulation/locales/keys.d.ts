interface FeatureStrings {
  simulation: typeof import("./en.json");
}
