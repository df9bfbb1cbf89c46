export * from "@ttest/core/assert";
