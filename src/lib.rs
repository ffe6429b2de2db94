//! Tariff Workbench keeps tariff sheets as versioned YAML, and turns their revisions into checked
//! filings.
//!
//! The supported interface is the `tariff` command and its JSON. The library offers only [`run`],
//! so that everything behind it stays free to change. `docs/architecture.md` is the map.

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

pub use cli::run;

/// Property tests run the same cases every time.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|more| more.parse().ok()).unwrap_or(cases);
    Config { cases, rng_seed: RngSeed::Fixed(1934), failure_persistence: None, ..Config::default() }
}
