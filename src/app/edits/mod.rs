//! The changes that staff make to a tariff. Each alters the model only; the workspace then writes
//! the difference as one transaction.

pub mod answer;
pub mod carry;
pub mod combine;
pub mod correct;
pub mod declare;
pub mod filing;
pub mod grandfather;
pub mod import;
pub mod lists;
pub mod mark;
mod pages;
pub mod ranges;
pub mod rebase;
pub mod renumber;
pub mod replace;
pub mod reprice;
pub mod revise;
pub mod rework;
pub mod settle;
pub mod split;
pub mod start;
pub mod submit;
pub mod typing;
pub mod update;

use crate::{
    error::{Error, Result, Step},
    model::{Filing, Tariff},
};

impl Tariff {
    /// The filing named, or else the only draft.
    pub fn find_filing_or_draft(&self, typed: Option<&str>) -> Result<Filing> {
        typed.map_or_else(|| self.find_draft(None), |typed| self.find_filing(typed).cloned())
    }

    /// The draft that a person means: the one named, or else the only one.
    pub fn find_draft(&self, typed: Option<&str>) -> Result<Filing> {
        let drafts: Vec<&Filing> = self.drafts().collect();
        match (typed.map(|typed| self.find_filing(typed)).transpose()?, &drafts[..]) {
            (Some(filing), _) if !filing.is_draft() => Err(Error::new(
                format!("{} was filed on {}, and what is filed never changes.", filing.number, filing.filing_date()),
                "Start another filing.",
            )
            .then(Step::NewFiling)),
            (Some(filing), _) | (None, &[filing]) => Ok(filing.clone()),
            (None, []) => Err(Error::new("There is no draft filing.", "Start one.").then(Step::NewFiling)),
            (None, all) => {
                let numbers: Vec<&str> = all.iter().map(|filing| filing.number.as_str()).collect();
                Err(Error::new(
                    format!("There are several drafts: {}.", numbers.join(", ")),
                    "Name the one that you mean.",
                )
                .then(Step::Give(&["filing"])))
            }
        }
    }
}

#[cfg(test)]
mod life_model;
#[cfg(test)]
mod tests;
