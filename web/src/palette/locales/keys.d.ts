interface FeatureStrings {
  palette: typeof import("./en.json");
}
