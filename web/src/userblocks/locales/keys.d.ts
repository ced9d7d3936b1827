interface FeatureStrings {
  userblocks: typeof import("./en.json");
}
