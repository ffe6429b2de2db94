//! The command line: the only code that reads the clock, prints or exits.

mod commands;
mod console;
mod session;
mod steps;

use crate::{
    app::Hosting,
    error::Result,
    model::{Date, TariffId},
};
use clap::{Parser, ValueEnum};
use commands::Command;
use session::Session;
use std::{ffi::OsString, path::PathBuf, process::ExitCode};

/// Keep tariff sheets as versioned YAML, and turn their revisions into checked filings.
#[derive(Parser)]
#[command(
    name = "tariff",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  tariff init practice --sample    Make a workspace to try things in
  tariff status                    See where things stand and what to do next

Exit status: 0 done or clean; 1 errors found, or the answer is no; 2 could not run."
)]
struct Cli {
    #[command(flatten)]
    global: Global,
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Options for every command")]
struct Global {
    /// Run as if started in DIR
    #[arg(short = 'C', global = true, value_name = "DIR")]
    directory: Option<PathBuf>,
    /// Use this date instead of the clock's
    #[arg(long, global = true, value_name = "DATE")]
    today: Option<Date>,
    /// Which tariff, when the workspace has several
    #[arg(long, global = true, value_name = "ID")]
    tariff: Option<TariffId>,
    /// text or json; a command's own help names any others
    #[arg(long, global = true, value_enum, default_value_t = Format::Text, hide_possible_values = true)]
    format: Format,
    /// Print long output without a pager
    #[arg(long, global = true)]
    no_pager: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
    Html,
    Csv,
    Github,
    Sarif,
    Junit,
}

/// Serves the workbench until the process is stopped. A build may be without one.
pub type Server = Option<fn(Hosting) -> Result<()>>;

pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>, server: Server) -> ExitCode {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(usage) => {
            // A closed pipe is the reader's choice, and no fault.
            let _ = usage.print();
            return ExitCode::from(if usage.use_stderr() { 2 } else { 0 });
        }
    };
    let (format, paged) = (cli.global.format, !cli.global.no_pager);
    let reply = Session::new(cli.global, server).and_then(|session| cli.command.run(&session));
    match reply.and_then(|reply| console::print(&reply.output, paged).map(|()| reply.yes)) {
        Ok(yes) => ExitCode::from(u8::from(!yes)),
        Err(error) => {
            console::fail(&error, format == Format::Json);
            ExitCode::from(2)
        }
    }
}
