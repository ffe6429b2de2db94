//! One function for each thing that staff do. Each takes a [`Workbench`] and a typed request, and
//! returns a typed result, whose serialised fields are promised to scripts.
//!
//! Nothing here reads the clock, prints or changes the working folder, so one process may serve any
//! number of requests. `edits` holds the changes to the model that these functions make.

pub mod bill;
#[cfg(feature = "web")]
pub mod browse;
pub mod build;
pub mod bulk;
pub mod calendar;
pub mod check;
pub mod closing;
pub mod combine;
pub mod compare;
pub mod declare;
#[cfg(feature = "web")]
pub mod details;
#[cfg(feature = "web")]
pub mod editor;
mod edits;
pub mod effects;
pub mod explain;
pub mod filings;
pub mod form;
pub mod frames;
pub mod history;
pub mod impact;
pub mod import;
pub mod marking;
pub mod names;
pub mod offerings;
#[cfg(feature = "web")]
pub mod outputs;
pub mod prices;
pub mod record;
pub mod reissue;
pub mod renumber;
pub mod revise;
pub mod start;
pub mod status;
pub mod submit;
mod workbench;

pub use workbench::{Hosting, Observer, Workbench};
