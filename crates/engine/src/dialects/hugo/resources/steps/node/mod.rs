//! PostCSS, Tailwind and Babel: tools that run under Node.js, from standard input to standard output.

mod candidates;
mod inlining;
mod running;

use serde::{Deserialize, Serialize};

pub(crate) use self::candidates::Words;
use self::inlining::Inliner;
use self::running::{Runner, settings_file, settings_names};
use super::options::Options;
use super::programs::{self, Wanted};
use super::reads::{self, Reads};
use crate::dialects::hugo::resources::made::Made;
use crate::formats::go_template;
use crate::formats::urls::path;
use crate::graph::{Cx, Maker};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct NodeTool {
    tool: Tool,
    arguments: Vec<String>,
    /// The file of its settings, if the template names one.
    settings: String,
    imports: Imports,
    has_map_file: bool,
    /// Whether it runs after all pages, and so may know their classes.
    is_late: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Tool {
    Babel,
    PostCss,
    Tailwind,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Imports {
    Left,
    Inlined,
    InlinedIfFound,
}

impl Tool {
    fn wanted(self) -> Wanted {
        match self {
            Tool::Babel => Wanted { name: "babel", packages: &["@babel/cli", "@babel/core"] },
            Tool::PostCss => Wanted { name: "postcss", packages: &["postcss-cli", "postcss"] },
            Tool::Tailwind => {
                Wanted { name: "tailwindcss", packages: &["@tailwindcss/cli", "tailwindcss"] }
            }
        }
    }
}

impl NodeTool {
    pub(crate) fn postcss(options: &mut Options) -> go_template::Result<NodeTool> {
        let switches = [("noMap", "--no-map"), ("no-map", "--no-map")];
        let mut tool =
            NodeTool::new(Tool::PostCss, options, &switches, options.is_on("inlineImports")?)?;
        for name in ["parser", "stringifier", "syntax", "use"] {
            for value in options.text(name)?.split_whitespace() {
                tool.arguments.push(format!("--{name}={value}"));
            }
        }
        Ok(tool)
    }

    pub(crate) fn tailwind(options: &mut Options) -> go_template::Result<NodeTool> {
        let switches = [("minify", "--minify"), ("optimize", "--optimize")];
        NodeTool::new(Tool::Tailwind, options, &switches, !options.is_on("disableInlineImports")?)
    }

    pub(crate) fn babel(options: &mut Options) -> go_template::Result<NodeTool> {
        let switches = [
            ("compact", "--compact=true"),
            ("minified", "--minified"),
            ("noBabelrc", "--no-babelrc"),
            ("noComments", "--no-comments"),
        ];
        let mut tool = NodeTool::new(Tool::Babel, options, &switches, false)?;
        let map = options.one_of("sourceMap", &["none", "inline", "external"])?;
        tool.arguments.extend((map != "none").then(|| "--source-maps=inline".into()));
        Ok(NodeTool { has_map_file: map == "external", ..tool })
    }

    fn new(
        tool: Tool,
        options: &mut Options,
        switches: &[(&str, &str)],
        inlines: bool,
    ) -> go_template::Result<NodeTool> {
        let mut arguments = Vec::new();
        for (option, argument) in switches {
            arguments.extend(options.is_on(option)?.then(|| argument.to_string()));
        }
        let imports = match (inlines, options.is_on("skipInlineImportsNotFound")?) {
            (false, _) => Imports::Left,
            (true, false) => Imports::Inlined,
            (true, true) => Imports::InlinedIfFound,
        };
        let (settings, is_late) = (options.text("config")?, options.is_late());
        Ok(NodeTool { tool, arguments, settings, imports, has_map_file: false, is_late })
    }

    pub(crate) fn name(&self) -> &'static str {
        self.tool.wanted().name
    }

    pub(crate) fn late(&self) -> NodeTool {
        NodeTool { is_late: true, ..self.clone() }
    }

    pub(crate) fn apply(&self, cx: &Cx, input: &Made) -> Result<Made, String> {
        let runner = Runner::new(cx, &self.tool.wanted(), self.is_late)?;
        let (mut text, mut words) = (input.text(cx)?, String::new());
        if self.imports != Imports::Left {
            let leaves_missing = self.imports == Imports::InlinedIfFound;
            let mut inliner = Inliner {
                reads: &mut Reads::new(cx),
                leaves_missing,
                seen: [input.home.clone()].into(),
            };
            text = inliner.inline(&input.home, &text, 0)?;
        }
        if self.tool == Tool::Tailwind {
            (text, words) = candidates::gather(cx, &text, runner.stats_text.as_deref())?;
        }
        let inputs = (self, &runner, &input.home, &text, &words);
        let mut output = reads::remember(cx, Maker::Kosh, &inputs, |reads| {
            let (workshop, mut text) = (cx.workshop()?, text.clone());
            let mut arguments = self.arguments.clone();
            let settings = self.settings_file(reads)?.map(|file| workshop.in_site(&file));
            match self.tool {
                Tool::Babel => {
                    arguments.extend(settings.map(|file| format!("--config-file={file}")));
                    arguments.push(format!("--filename={}", input.home));
                }
                Tool::PostCss => arguments.extend(settings.map(|file| format!("--config={file}"))),
                Tool::Tailwind => {
                    text += &format!(
                        "\n@source \"{}\";\n",
                        workshop.put("words.txt", words.as_bytes())?
                    );
                    arguments.push("--input=-".into());
                }
            }
            runner.run(reads, &workshop, arguments, &text)
        })?;
        match self.has_map_file.then(|| programs::take_inline_map(&mut output)).flatten() {
            Some(map) => {
                output += &format!("\n//# sourceMappingURL={}.map\n", path::file_name(&input.path));
                Ok(input.turned_into(input.path.clone(), output).mapped_by(map))
            }
            None => Ok(input.turned_into(input.path.clone(), output)),
        }
    }

    fn settings_file(&self, reads: &mut Reads) -> Result<Option<String>, String> {
        let named = reads::from_root(reads.cx, &self.settings);
        let in_folder = settings_names(self.name()).map(|name| path::join(&named, &name));
        let mut places = [named.clone()].into_iter().chain(in_folder).filter(|it| !it.is_empty());
        match places.find_map(|place| settings_file(reads, &place)) {
            None if !named.is_empty() => Err(format!("the project has no settings at `{named}`")),
            found => Ok(found),
        }
    }
}
