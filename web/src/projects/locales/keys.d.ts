interface FeatureStrings {
  projects: typeof import("./en.json");
}
