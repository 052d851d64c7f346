import { ANY_COMMENT } from "../../kit/comment-lines.js";
import { PathResolver } from "../../kit/path-resolver.js";
import type { Language } from "../../language.js";

export const php: Language = {
  id: "php",
  extensions: [".php", ".phtml"],
  signs: {
    interpreters: ["php"],
    opening: {
      text: "<?php",
      extensions: ".inc .module .install .theme .profile .engine .test .ctp .php5 .php7".split(" "),
    },
  },
  separator: "::",
  commentLine: ANY_COMMENT,
  server: {
    confirmsCounts: false,
    setupFiles: ["composer.json", "composer.lock"],
    declaring: /\b(?:function|class|interface|namespace)\s+$/,
  },
  parsers: [() => import("./extract.js")],
  imports: {
    family: "php",
    isProjectFile: () => false,
    createResolver: (project) => new PathResolver(project, () => true),
  },
};
