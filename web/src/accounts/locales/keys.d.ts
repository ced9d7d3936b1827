interface FeatureStrings {
  accounts: typeof import("./en.json");
}
