//! Drives the `tariff` binary as its users do. One test program keeps linking short.
//!
//! Ignored tests need programs or files from outside the project, and `.ci/run` runs them.

mod answers;
mod bad_input;
mod bills;
mod books;
#[cfg(feature = "web")]
mod browser;
mod bulk;
mod calendar;
mod ci;
mod comparing;
mod corpus;
mod corrections;
mod desk;
mod faults;
mod frame_styles;
mod frame_succession;
mod frame_wording;
mod frames;
mod frames_in_text;
mod guesses;
mod impact;
mod importing;
mod journey;
mod kinds_of_filing;
mod law;
mod life;
mod lists;
mod lists_of_changes;
mod manual;
mod offerings;
mod omissions;
mod options;
mod orders;
mod overtaking;
mod packet;
mod page_counts;
mod pages;
#[cfg(feature = "pdf")]
mod pdf_reading;
mod printer;
mod promises;
mod rules;
mod safety;
mod sending;
#[cfg(feature = "web")]
mod served;
#[cfg(feature = "web")]
mod serving;
mod splitting;
mod two_people;
mod updating;
mod word_frames;
#[cfg(feature = "web")]
mod workbench;
mod workbooks;
