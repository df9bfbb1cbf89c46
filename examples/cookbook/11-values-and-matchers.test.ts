import { _, doubleEq, expectCall, gt, mock, near, startsWith, test } from "@ttest/core";

interface Plotter {
  label(text: string, at: { x: number; y: number }): void;
  zoom(factor: number): void;
}

test("ValuesAndMatchers", "MixFreely", () => {
  const plotter = mock<Plotter>();
  expectCall(plotter.label, "origin", _);
  expectCall(plotter.label, startsWith("peak"), { x: 3, y: gt(100) });

  plotter.label("origin", { x: 0, y: 0 });
  plotter.label("peak 1", { x: 3, y: 120 });
});

test("ValuesAndMatchers", "FloatingPoint", () => {
  const plotter = mock<Plotter>();
  expectCall(plotter.zoom, doubleEq(0.3));
  expectCall(plotter.label, _, { x: near(3.14, 0.01), y: 0 });

  plotter.zoom(0.1 + 0.2);
  plotter.label("pi", { x: Math.PI, y: 0 });
});
