interface FeatureStrings {
  events: typeof import("./en.json");
}
