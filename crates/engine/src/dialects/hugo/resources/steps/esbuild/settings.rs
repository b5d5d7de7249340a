//! What a template asks of a bundle, in esbuild's terms.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::resources::steps::options::Options;
use crate::dialects::hugo::resources::steps::variables::Variables;
use crate::formats::go_template::{Error, Result, Value, to_json};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Bundle {
    pub(super) is_css: bool,
    pub(super) target_path: Option<String>,
    pub(super) flags: Vec<String>,
    pub(super) externals: Vec<String>,
    /// The extensions that were given a loader.
    pub(super) loaded: Vec<String>,
    pub(super) shims: BTreeMap<String, String>,
    /// As JSON.
    pub(super) params: String,
    pub(super) variables: Variables,
    /// The path of the base URL, for the files that a stylesheet refers to.
    pub(super) base_path: String,
}

impl Bundle {
    pub(crate) fn of_scripts(options: &mut Options) -> Result<Bundle> {
        let loader = match &*options.input.sub {
            "javascript" => "js",
            "typescript" => "ts",
            "jsx" => "jsx",
            "tsx" => "tsx",
            _ => return Err(unfit(options, "JavaScript or TypeScript")),
        };
        let mut bundle = Bundle::common(options, loader)?;
        let mut add = |name: &str, value: &str| bundle.flags.push(format!("--{name}{value}"));
        add("format=", options.one_of("format", &["iife", "cjs", "esm"])?);
        add("platform=", options.one_of("platform", &["browser", "node", "neutral"])?);
        add("jsx=", options.one_of("JSX", &["transform", "preserve", "automatic"])?);
        for (option, flag) in [
            ("JSXFactory", "jsx-factory="),
            ("JSXFragment", "jsx-fragment="),
            ("JSXImportSource", "jsx-import-source="),
            ("drop", "drop:"),
            ("inject", "inject:"),
        ] {
            options.texts(option)?.iter().for_each(|value| add(flag, value));
        }
        for (name, value) in options.pairs("defines")? {
            add("define:", &format!("{name}={value}"));
        }
        bundle.shims = options.pairs("shims")?.into_iter().collect();
        bundle.params = match options.value("params") {
            Value::Nil => "{}".into(),
            params => to_json(options.render, &params)?.to_string(),
        };
        Ok(bundle)
    }

    pub(crate) fn of_styles(options: &mut Options) -> Result<Bundle> {
        if &*options.input.sub != "css" {
            return Err(unfit(options, "CSS"));
        }
        let mut bundle = Bundle::common(options, "css")?;
        let fields = options.texts("mainFields")?.join(",");
        let fields = if fields.is_empty() { "style,main" } else { &fields };
        bundle.flags.push(format!("--main-fields={fields}"));
        bundle.variables = Variables::for_css(options)?;
        Ok(bundle)
    }

    fn common(options: &mut Options, loader: &str) -> Result<Bundle> {
        if !matches!(options.value("importContext"), Value::Nil) {
            return Err(Error::new("the option `importContext` is not supported"));
        }
        let (externals, loaders) = (options.texts("externals")?, options.pairs("loaders")?);
        let mut flags =
            vec!["--bundle".into(), "--log-level=silent".into(), format!("--loader={loader}")];
        flags.extend(options.is_on("minify")?.then(|| "--minify".into()));
        let targets = options.texts("target")?.join(",").to_lowercase();
        flags.extend((!targets.is_empty()).then(|| format!("--target={targets}")));
        match options.one_of("sourceMap", &["none", "inline", "external", "linked"])? {
            "none" => {}
            kind => flags.push(format!("--sourcemap={kind}")),
        }
        if !matches!(options.value("sourcesContent"), Value::Nil) {
            flags.push(format!("--sources-content={}", options.is_on("sourcesContent")?));
        }
        flags.extend(externals.iter().map(|name| format!("--external:{name}")));
        flags.extend(loaders.iter().map(|(extension, it)| format!("--loader:{extension}={it}")));
        Ok(Bundle {
            is_css: loader == "css",
            target_path: options.target_path()?,
            flags,
            externals,
            loaded: loaders.into_iter().map(|(extension, _)| extension).collect(),
            shims: BTreeMap::new(),
            params: String::new(),
            variables: Variables::default(),
            base_path: Reader::of(options.render).site_config().base_url.path.clone(),
        })
    }
}

fn unfit(options: &Options, wanted: &str) -> Error {
    Error::new(format!("needs {wanted}, but the resource is of the type `{}`", options.input))
}
