interface FeatureStrings {
  bench: typeof import("./en.json");
}
