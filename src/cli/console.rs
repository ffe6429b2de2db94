//! The terminal: colour, width, pager and progress.

use crate::{
    app::Observer,
    documents::terminal::Screen,
    error::{Error, Result},
};
use indicatif::{ProgressBar, ProgressStyle};
use std::{
    io::{self, IsTerminal, Write},
    process::{Command, Stdio},
    sync::Mutex,
};

pub fn screen() -> Screen {
    let stated = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let measured = || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
    let colour = anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
    Screen { width: stated.or_else(measured).unwrap_or(100).clamp(24, 110), colour }
}

pub fn print(text: &str, paged: bool) -> Result<()> {
    let height = terminal_size::terminal_size().map_or(usize::MAX, |(_, height)| height.0.into());
    if paged && io::stdout().is_terminal() && text.lines().count() >= height && page(text).is_some() {
        return Ok(());
    }
    // Only an old Windows console needs its colours translated; elsewhere that is wasted work.
    let mut out: Box<dyn Write> =
        if io::stdout().is_terminal() { Box::new(anstream::stdout()) } else { Box::new(io::stdout()) };
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write", "the output".as_ref(), &cause))
        }
        _ => Ok(()),
    }
}

fn page(text: &str) -> Option<()> {
    let pager = std::env::var("PAGER").unwrap_or_else(|_| "less".to_owned());
    let mut words = pager.split_whitespace();
    let options = std::env::var("LESS").unwrap_or_else(|_| "FX".to_owned()) + " -R";
    let mut child = Command::new(words.next()?).args(words).env("LESS", options).stdin(Stdio::piped()).spawn().ok()?;
    // Quitting the pager early closes the pipe.
    let _ = child.stdin.take()?.write_all(text.as_bytes());
    child.wait().ok().map(drop)
}

/// Whether a person is there to answer. A script is never kept waiting.
pub fn can_ask() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

pub fn confirms(question: &str) -> bool {
    let mut answer = String::new();
    let is_asked = print(&format!("{question} [y/N] "), false).is_ok() && io::stdin().read_line(&mut answer).is_ok();
    is_asked && ["y", "yes"].contains(&answer.trim().to_lowercase().as_str())
}

/// A line on the error stream, where it cannot spoil output that is piped on.
pub fn aside(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn fail(error: &Error, json: bool) {
    let red = anstyle::AnsiColor::Red.on_default().bold();
    let place = error.place.as_ref().map_or(String::new(), |place| format!("{place}: "));
    let remedy = super::steps::of_error(error);
    aside(&format!("{red}error:{red:#} {place}{}\n{remedy}", error.message));
    if json {
        let (file, line) = error.place.as_ref().map(|place| (&place.file, place.line)).unzip();
        let error =
            serde_json::json!({"error": {"message": error.message, "remedy": remedy, "file": file, "line": line}});
        let _ = print(&format!("{error:#}\n"), false);
    }
}

/// Shows long work as a bar, on a terminal only. The bar goes when the work is done.
#[derive(Default)]
pub struct Progress(Mutex<Option<ProgressBar>>);

impl Observer for Progress {
    fn progress(&self, doing: &'static str, done: usize, all: usize) {
        let Ok(mut shown) = self.0.lock() else { return };
        if done >= all {
            return drop(shown.take());
        }
        shown.get_or_insert_with(|| bar(doing, all)).set_position(done as u64);
    }

    fn note(&self, text: &str) {
        aside(text);
    }
}

fn bar(doing: &'static str, steps: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(steps as u64).with_style(style).with_message(doing)
}
