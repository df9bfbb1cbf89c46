// Both public entries in one bundle, so that they share one copy of the assert package. Each is evaluated when first asked for.
module.exports = {
  get "@ttest/core"() {
    return require("@ttest/core");
  },
  get "@ttest/core/assert"() {
    return require("@ttest/core/assert");
  },
};
