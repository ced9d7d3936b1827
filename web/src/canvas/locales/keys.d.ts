interface FeatureStrings {
  canvas: typeof import("./en.json");
}
