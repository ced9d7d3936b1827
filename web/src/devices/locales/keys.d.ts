interface FeatureStrings {
  devices: typeof import("./en.json");
}
