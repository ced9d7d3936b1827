interface FeatureStrings {
  login: typeof import("./en.json");
}
