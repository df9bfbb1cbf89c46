"""A test rule that runs ttest. Bazel's variables for shards, filters and reports need no translation."""

def _quote(word):
    return "'" + word.replace("'", "'\\''") + "'"

def _ttest_test(ctx):
    launcher = ctx.actions.declare_file(ctx.label.name + ".sh")
    paths = " ".join([_quote(file.short_path) for file in ctx.files.srcs])
    ctx.actions.write(launcher, '#!/bin/sh\nexec "${TTEST:-ttest}" run %s "$@"\n' % paths, is_executable = True)
    return [DefaultInfo(executable = launcher, runfiles = ctx.runfiles(ctx.files.srcs + ctx.files.data))]

ttest_test = rule(
    implementation = _ttest_test,
    test = True,
    attrs = {
        "srcs": attr.label_list(allow_files = True, allow_empty = False, doc = "The test files."),
        "data": attr.label_list(allow_files = True, doc = "What they import or read."),
    },
)
