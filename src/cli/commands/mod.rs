//! One file for each command or family of commands: its options, and its words.

mod bill;
mod build;
mod bulk;
mod calendar;
mod carry;
mod check;
mod combine;
mod correct;
mod declare;
mod diff;
mod edit;
mod explain;
mod filing;
mod form;
mod frame;
mod grandfather;
mod impact;
mod import;
mod init;
mod offerings;
mod reissue;
mod reprice;
mod revise;
mod serve;
mod setup;
mod show;
mod status;
mod update;

use super::{
    Format,
    session::{Reply, Session},
};
use crate::error::{Error, Result};
use clap::{Subcommand, ValueEnum};

#[derive(Subcommand)]
pub enum Command {
    Serve(serve::Serve),
    Init(init::Init),
    Import(import::Import),
    Settle(import::Settle),
    Frame(frame::Frame),
    Audit(import::Audit),
    Status(status::Status),
    #[command(subcommand)]
    Filing(filing::FilingCommand),
    #[command(subcommand)]
    Correct(correct::Correct),
    Revise(revise::Revise),
    Reprice(reprice::Reprice),
    Replace(bulk::Replace),
    Company(bulk::Company),
    Carry(carry::Carry),
    Reissue(reissue::Reissue),
    Diff(diff::Diff),
    Mark(edit::Mark),
    Answer(edit::Answer),
    Split(edit::Split),
    Rebase(edit::Rebase),
    Combine(combine::Combine),
    Form(form::Form),
    Check(check::Check),
    Explain(explain::Explain),
    Calendar(calendar::Calendar),
    Build(build::Build),
    Publish(build::Publish),
    Show(show::Show),
    Log(show::Log),
    Offerings(offerings::Offerings),
    Declare(declare::Declare),
    Eligible(offerings::Eligible),
    Rate(offerings::Rate),
    Bill(bill::Bill),
    Grandfather(grandfather::Grandfather),
    Withdraw(grandfather::Withdraw),
    Impact(impact::Impact),
    Templates(setup::Templates),
    Completions(setup::Completions),
    Man(setup::Man),
}

impl Command {
    fn other_formats(&self) -> &'static [Format] {
        match self {
            Self::Diff(_) => &[Format::Markdown, Format::Html],
            Self::Check(_) => &[Format::Github, Format::Sarif, Format::Junit],
            Self::Audit(_) => &[Format::Html, Format::Github, Format::Sarif, Format::Junit],
            Self::Explain(_) => &[Format::Markdown],
            Self::Rate(_) => &[Format::Csv],
            _ => &[],
        }
    }

    pub fn run(self, session: &Session) -> Result<Reply> {
        let formats = [&[Format::Text, Format::Json], self.other_formats()].concat();
        if !formats.contains(&session.format) {
            let names: Vec<String> =
                formats.iter().filter_map(|format| Some(format.to_possible_value()?.get_name().to_owned())).collect();
            return Err(Error::new("This command has no such format.", format!("Use one of: {}.", names.join(", "))));
        }
        match self {
            Self::Serve(command) => command.run(session),
            Self::Init(command) => command.run(session),
            Self::Import(command) => command.run(session),
            Self::Settle(command) => command.run(session),
            Self::Frame(command) => command.run(session),
            Self::Audit(command) => command.run(session),
            Self::Status(command) => command.run(session),
            Self::Filing(command) => command.run(session),
            Self::Correct(command) => command.run(session),
            Self::Revise(command) => command.run(session),
            Self::Reprice(command) => command.run(session),
            Self::Replace(command) => command.run(session),
            Self::Company(command) => command.run(session),
            Self::Carry(command) => command.run(session),
            Self::Reissue(command) => command.run(session),
            Self::Diff(command) => command.run(session),
            Self::Mark(command) => command.run(session),
            Self::Answer(command) => command.run(session),
            Self::Split(command) => command.run(session),
            Self::Rebase(command) => command.run(session),
            Self::Combine(command) => command.run(session),
            Self::Form(command) => command.run(session),
            Self::Check(command) => command.run(session),
            Self::Explain(command) => command.run(session),
            Self::Calendar(command) => command.run(session),
            Self::Build(command) => command.run(session),
            Self::Publish(command) => command.run(session),
            Self::Show(command) => command.run(session),
            Self::Log(command) => command.run(session),
            Self::Offerings(command) => command.run(session),
            Self::Declare(command) => command.run(session),
            Self::Bill(command) => command.run(session),
            Self::Eligible(command) => command.run(session),
            Self::Rate(command) => command.run(session),
            Self::Grandfather(command) => command.run(session),
            Self::Withdraw(command) => command.run(session),
            Self::Impact(command) => command.run(session),
            Self::Templates(command) => command.run(session),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(session),
        }
    }
}
