//! What files have been parsed into, for a program that reads a workspace many times.
//!
//! Every file is still read each time. Only one whose text is just the same is not parsed again,
//! so nothing here can be out of date.

use crate::{
    error::Result,
    model::{Revision, Seal},
};
use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

#[derive(Default)]
pub struct Memory {
    pub(super) revisions: Remembered<Revision>,
    pub(super) seals: Remembered<Seal>,
}

pub(super) struct Remembered<T> {
    by_path: Mutex<HashMap<String, Arc<Entry<T>>>>,
}

struct Entry<T> {
    text: String,
    value: T,
}

impl<T> Default for Remembered<T> {
    fn default() -> Self {
        Self { by_path: Mutex::default() }
    }
}

impl<T: Clone> Remembered<T> {
    pub(super) fn or_parse(&self, path: &str, text: String, parse: impl FnOnce(String) -> Result<T>) -> Result<T> {
        let known = self.by_path.lock().ok().and_then(|all| all.get(path).cloned());
        if let Some(known) = known.filter(|known| known.text == text) {
            return Ok(known.value.clone());
        }

        let value = parse(text.clone())?;
        let entry = Arc::new(Entry { text, value: value.clone() });
        if let Ok(mut all) = self.by_path.lock() {
            all.insert(path.to_owned(), entry);
        }
        Ok(value)
    }
}
