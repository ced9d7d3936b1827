interface FeatureStrings {
  testset: typeof import("./en.json");
}
