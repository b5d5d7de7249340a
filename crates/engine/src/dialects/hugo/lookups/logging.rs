//! `errorf` and `warnf`. Neither stops the template, but an error fails the build.

use crate::Diagnostic;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, Render, Result, Value, refuse, sprintf};
use crate::graph::Cx;

type Report = fn(&Cx, Diagnostic);

const WARN: Report = |cx, diagnostic| cx.advise("warnf", diagnostic);

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "fmt.Errorf" | "errorf" => |render, args| log(render, args, Cx::error),
        "fmt.Erroridf" | "erroridf" => |render, args| log_unless_ignored(render, args, Cx::error),
        "fmt.Warnf" | "warnf" => |render, args| log(render, args, WARN),
        "fmt.Warnidf" | "warnidf" => |render, args| log_unless_ignored(render, args, WARN),
        "fmt.Errormf" => |render, args| log(render, args.get(1..).unwrap_or_default(), Cx::error),
        "fmt.Warnmf" => |render, args| log(render, args.get(1..).unwrap_or_default(), WARN),
        _ => return None,
    })
}

fn log(render: &mut Render, args: &[Value], report: Report) -> Result<Value> {
    let [format, args @ ..] = args else { refuse!("takes a message") };
    let format = cast::text(render, format)?;
    let message = sprintf(render, &format, args)?;
    let Reader { cx, calls, .. } = Reader::of(render);
    let diagnostic = match calls.running.last() {
        Some(template) => Diagnostic::about(&template.source, message.trim_end()),
        None => Diagnostic::general(message.trim_end()),
    };
    report(cx, diagnostic);
    Ok("".into())
}

fn log_unless_ignored(render: &mut Render, args: &[Value], report: Report) -> Result<Value> {
    let [id, message @ ..] = args else { refuse!("takes an id and a message") };
    let id = cast::text(render, id)?;
    let ignored = Reader::of(render).site_config().settings.get("ignorelogs").items();
    match ignored.iter().any(|it| it.text().eq_ignore_ascii_case(&id)) {
        true => Ok("".into()),
        false => log(render, message, report),
    }
}
