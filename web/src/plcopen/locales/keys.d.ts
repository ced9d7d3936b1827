interface FeatureStrings {
  plcopen: typeof import("./en.json");
}
