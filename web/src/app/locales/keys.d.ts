interface FeatureStrings {
  app: typeof import("./en.json");
}
