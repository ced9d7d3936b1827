interface FeatureStrings {
  editor: typeof import("./en.json");
}
