//! Reads the command line, in kosh's own spelling and in those of the tools that it stands in for.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches};
use kosh_engine::Site;

use super::project::{self, ProjectFlags};
use super::{Cli, Command, DEFAULT_HOST, WatchFlags};

/// The commands that may follow their own flags.
const MOVABLE: [&str; 4] = ["build", "new", "serve", "server"];

/// Exits with status 2 on wrong usage.
pub(crate) fn parse() -> Cli {
    let mut are_flags_over = false;
    let words = Vec::from_iter(std::env::args_os().map(|argument| {
        are_flags_over |= argument == "--";
        if are_flags_over { argument } else { respell_go_flag(argument) }
    }));
    let mut cli =
        read(&words).or_else(|error| read_loosely(&words, error)).unwrap_or_else(|it| it.exit());
    if let Command::Init { dir: Some(dir) } = &cli.command {
        cli.root.push(dir);
    }
    cli.command = match cli.command {
        Command::Build { flags, poll } if cli.project.is_on("watch") => {
            Command::Watch(WatchFlags {
                build: flags,
                port: None,
                host: DEFAULT_HOST.to_owned(),
                allow_host: Vec::new(),
                no_serve: true,
                poll,
                dev: false,
                is_server: false,
            })
        }
        Command::Server(flags) => Command::Watch(WatchFlags { is_server: true, ..flags }),
        command => command,
    };
    cli
}

fn read(words: &[OsString]) -> Result<Cli, clap::Error> {
    let mut command = project::add_to(Cli::command());
    let matches = command.try_get_matches_from_mut(words)?;
    let project =
        ProjectFlags::read(&matches).map_err(|it| command.error(ErrorKind::InvalidValue, it))?;
    Ok(Cli { project, ..Cli::from_arg_matches(&matches)? })
}

/// In another tool's project, flags may come before their command, and no command means `build`.
fn read_loosely(words: &[OsString], error: clap::Error) -> Result<Cli, clap::Error> {
    let Some((program, rest)) = words.split_first() else { return Err(error) };
    let starts_with_flag =
        rest.first().is_none_or(|word| word.as_encoded_bytes().starts_with(b"-"));
    if !starts_with_flag
        || matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion)
    {
        return Err(error);
    }
    let with_command = |command: &OsString, others: &[&[OsString]]| {
        read(&[&[program.clone(), command.clone()], &others.concat()[..]].concat())
    };
    let commands = rest.iter().enumerate().filter(|(_, word)| MOVABLE.iter().any(|it| word == it));
    let moved =
        commands.map(|(at, command)| with_command(command, &[&rest[..at], &rest[at + 1..]]));
    let is_foreign = |cli: &Cli| Site::new(&cli.root, cli.options()).is_foreign_project();
    let mut attempts =
        Vec::from_iter([with_command(&"build".into(), &[rest])].into_iter().chain(moved));
    let best = attempts.iter().position(Result::is_ok).unwrap_or(attempts.len() - 1);
    match attempts.swap_remove(best) {
        Ok(cli) if is_foreign(&cli) => Ok(cli),
        Err(closer) if closer.kind() == ErrorKind::InvalidValue => Err(closer),
        Err(closer)
            if Site::new(".", Default::default()).is_foreign_project()
                && !names_a_command(rest) =>
        {
            Err(closer)
        }
        _ => Err(error),
    }
}

/// Whether any word is a command that [`read_loosely`] does not try.
fn names_a_command(words: &[OsString]) -> bool {
    let kosh = Cli::command();
    let is_other = |word: &OsString| !MOVABLE.iter().any(|it| word == it);
    words.iter().any(|word| is_other(word) && kosh.find_subcommand(word).is_some())
}

/// The Go Kosh spells its long flags with one dash.
fn respell_go_flag(argument: OsString) -> OsString {
    const GO_FLAGS: [&str; 7] =
        ["-baseurl", "-dev", "-drafts", "-host", "-port", "-theme", "-watch"];
    match argument.to_str() {
        Some(text) if GO_FLAGS.contains(&text.split('=').next().unwrap_or(text)) => {
            format!("-{text}").into()
        }
        _ => argument,
    }
}
