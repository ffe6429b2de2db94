//! The readers that say what the words of a header or footer are.
//!
//! Any of them may fail on a stranger's book, and `check` must then stop the page. Tests show that
//! it does by switching each off.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recogniser {
    Number,
    Revision,
    Pages,
    Authority,
    Dates,
    Officer,
    Stamps,
    /// The one that asks about what the others leave.
    Questions,
}

/// All of them, unless one is switched off.
#[derive(Clone, Copy, Default)]
pub struct Recognisers {
    pub off: Option<Recogniser>,
}

impl Recognisers {
    pub fn has(self, recogniser: Recogniser) -> bool {
        self.off != Some(recogniser)
    }
}
