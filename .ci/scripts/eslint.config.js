// Run from the project's root. It leaves out the same scripts as tsconfig.json does.
import js from "@eslint/js";
import globals from "globals";
import typeCheck from "./tsconfig.json" with { type: "json" };

export default [
  { ignores: typeCheck.exclude.map((path) => path.replace("../../", "")) },
  js.configs.recommended,
  {
    languageOptions: {
      sourceType: "module",
      globals: { ...globals.browser, Plotly: "readonly" },
    },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
