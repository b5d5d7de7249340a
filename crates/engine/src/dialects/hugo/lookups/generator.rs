//! The `hugo` object. Themes test it, so kosh answers as the release that it follows.

use crate::dialects::hugo::configuration::Config;
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::Version;
use crate::formats::go_template::{Function, Render, Result, Safe, Time, Value};
use crate::graph::inputs::RootPath;

const VERSION: &str = "0.168.0";

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name.strip_prefix("hugo.")? {
        "Version" => |_, _| Ok(Value::object(Version(VERSION.into()))),
        "Generator" => |_, _| {
            let tag =
                format!(r#"<meta name="generator" content="kosh {}">"#, env!("CARGO_PKG_VERSION"));
            Ok(Value::Safe(Safe::Html, tag.into()))
        },
        // As in a Hugo that was built without them.
        "BuildDate" | "CommitHash" | "GoVersion" => |_, _| Ok("".into()),
        "IsExtended" => |_, _| Ok(true.into()),
        "Environment" => |render, _| ask(render, |config| config.environment.as_str().into()),
        "IsDevelopment" => {
            |render, _| ask(render, |config| (config.environment == "development").into())
        }
        "IsProduction" => {
            |render, _| ask(render, |config| (config.environment == "production").into())
        }
        "IsServer" => |render, _| ask(render, |config| config.is_server.into()),
        "IsMultihost" | "IsMultiHost" => {
            |render, _| ask(render, |config| config.is_multihost.into())
        }
        "IsMultilingual" => |render, _| ask(render, |config| is_multilingual(config).into()),
        "Deps" => |render, _| {
            ask(render, |config| {
                Value::List((0..config.modules.len()).map(|it| module(config, it)).collect())
            })
        },
        "WorkingDir" => |render, _| Ok(Reader::of(render).cx.get(&RootPath).as_str().into()),
        _ => return None,
    })
}

fn ask(render: &mut Render, question: fn(&Config) -> Value) -> Result<Value> {
    Ok(question(&Reader::of(render).config))
}

fn is_multilingual(config: &Config) -> bool {
    config.sites.iter().any(|site| site.language.name != config.sites[0].language.name)
}

fn module(config: &Config, index: usize) -> Value {
    let it = &config.modules[index];
    let fields = [
        ("Path", if it.path.is_empty() { "project" } else { &it.path }.into()),
        ("Version", it.version.as_str().into()),
        ("Vendor", it.is_vendored.into()),
        ("Time", Value::object(Time::zero())),
        ("Owner", it.owner.map(|owner| module(config, owner)).into()),
        ("Replace", Value::Nil),
    ];
    Record::value("*hugo.Dependency", fields)
}
