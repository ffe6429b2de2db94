//! Tariff Workbench keeps tariff sheets as versioned YAML, and turns their revisions into checked
//! filings.
//!
//! The supported interface is the `tariff` command and its JSON. The library offers only [`run`],
//! so that everything behind it stays free to change. `docs/architecture.md` is the map.

// Without the browser's front end, the parts that only it calls are not used.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]

mod app;
mod bulk;
mod cli;
mod comparison;
mod documents;
mod error;
mod files;
#[cfg(test)]
mod fixture;
#[cfg(test)]
mod fuzz;
mod history;
mod import;
mod model;
mod offerings;
mod page_layout;
mod papers;
mod rules;
#[cfg(feature = "web")]
mod web;

use std::{ffi::OsString, process::ExitCode};

/// Runs the `tariff` command. The first argument is the program's name.
///
/// It prints to the process's standard streams, and `-C` changes the process's directory.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    // The two front ends meet only here.
    #[cfg(feature = "web")]
    return cli::run(arguments, Some(web::serve));
    #[cfg(not(feature = "web"))]
    cli::run(arguments, None)
}

/// Property tests run the same cases every time.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|more| more.parse().ok()).unwrap_or(cases);
    Config { cases, rng_seed: RngSeed::Fixed(1934), failure_persistence: None, ..Config::default() }
}
