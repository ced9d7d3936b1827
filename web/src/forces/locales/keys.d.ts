interface FeatureStrings {
  forces: typeof import("./en.json");
}
