interface FeatureStrings {
  print: typeof import("./en.json");
}
