interface FeatureStrings {
  fleet: typeof import("./en.json");
}
