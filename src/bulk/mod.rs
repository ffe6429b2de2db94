//! What a change to many sheets at once must know: every rate by name, the totals among them, where a
//! phrase stands, and what in a sister tariff matches a change.

pub mod phrases;
pub mod rates;
pub mod sisters;
pub mod spelling;
mod totals;
