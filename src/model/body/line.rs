//! The lines that a body is read from.

/// One line of the source, without its line end.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    pub number: usize,
    pub start: usize,
}

impl Line<'_> {
    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}
