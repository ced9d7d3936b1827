interface FeatureStrings {
  properties: typeof import("./en.json");
}
