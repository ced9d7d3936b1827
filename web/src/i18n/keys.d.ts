import "i18next";

// Lets the type checker refuse a key that the English strings lack. Each feature adds its own to FeatureStrings.
declare module "i18next" {
  interface CustomTypeOptions {
    defaultNS: "app";
    resources: FeatureStrings;
  }
}
