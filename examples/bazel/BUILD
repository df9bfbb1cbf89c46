load(":ttest.bzl", "ttest_test")

ttest_test(
    name = "roman_test",
    size = "small",
    srcs = ["roman.test.ts"],
    data = ["roman.ts"],
    shard_count = 3,
)
