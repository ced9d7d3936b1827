interface FeatureStrings {
  libraries: typeof import("./en.json");
}
