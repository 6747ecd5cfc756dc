import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/*.js", ".venv/"] }, // the classic scripts are not checked
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "smart"],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' names must stay text. Build nodes instead.",
        })),
      ],
    },
  },
  {
    files: ["assets/**/*.mjs"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression", message: "Only static imports are bundled." },
        { selector: "MetaProperty[meta.name=import]", message: "A bundled module has no address." },
      ],
    },
  },
  {
    files: ["tests/**/*.mjs"],
    languageOptions: { globals: globals.node },
  },
];
