//! What a filing is made under, and when: an order, a plea for short notice, or a recurring date.

use super::{
    Date, Filing, Settings,
    sentences::{orders, pattern},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The commission's order that a filing carries out.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Order {
    /// As the letter is to cite it, such as `Order No. 26-114`.
    pub name: String,
    #[serde(default)]
    pub docket: String,
    pub date: Option<Date>,
    /// The effective date that it allows, which may be past.
    pub effective: Option<Date>,
}

impl Order {
    /// "Order No. 26-114, dated May 4, 2026, in Docket UE 433".
    pub fn citation(&self) -> String {
        let mut citation = if is_bare_number(&self.name) { format!("Order {}", self.name) } else { self.name.clone() };
        if let Some(date) = self.date {
            citation += &format!(", dated {}", date.long());
        }
        if !self.docket.is_empty() {
            let comma = if self.date.is_some() { "," } else { "" };
            let caption = if after_docket_caption(&self.docket).is_some() { "" } else { "Docket " };
            citation += &format!("{comma} in {caption}{}", self.docket);
        }
        citation
    }

    /// What it puts in the blanks of a header or footer. Those have their own captions, so it gives bare numbers.
    pub fn page_settings(&self) -> Settings {
        // "Order No. 26-114", "Final Decision 7" or "Resolution E-5230".
        let numbered = pattern!(
            r"(?i)\b(?<kind>order|decision|resolution)\s+(?:no\.?\s*|number\s+|#\s*)?(?<number>\S*\d(?:\S*\w)?)"
        );
        let found = numbered.captures(&self.name);
        let is_resolution = found.as_ref().is_some_and(|found| found["kind"].eq_ignore_ascii_case("resolution"));
        let number = match &found {
            Some(found) => &found["number"],
            None if is_bare_number(&self.name) => &self.name,
            None => "",
        };

        let mut settings = Settings::new();
        for name in if is_resolution { &["resolution"][..] } else { &["order", "decision"] } {
            settings.insert((*name).to_owned(), number.to_owned());
        }
        settings.insert("docket".to_owned(), after_docket_caption(&self.docket).unwrap_or(&self.docket).to_owned());
        settings.insert("order_date".to_owned(), self.date.map(|date| date.to_string()).unwrap_or_default());
        let title = orders::title_in(&self.name).map(|range| &self.name[range]);
        let kind = pattern!(r"(?i)\b(?:order|decision|resolution)\b").find(&self.name).map(|kind| kind.as_str());
        settings.insert("order_title".to_owned(), title.or(kind).unwrap_or_default().to_owned());

        settings.retain(|_, value| !value.is_empty());
        settings
    }
}

/// "26-114" or "D.26-01-005".
fn is_bare_number(name: &str) -> bool {
    !name.contains(' ') && name.contains(|letter: char| letter.is_ascii_digit())
}

/// The "12-E-0201" of "Case No. 12-E-0201".
fn after_docket_caption(docket: &str) -> Option<&str> {
    let caption =
        pattern!(r"(?i)^(?:docket|case|cause|proceeding|application|file)s?\s+(?:nos?\.?\s*|numbers?\s+|#\s*)?");
    Some(&docket[caption.find(docket)?.end()..])
}

/// A request to take effect sooner than the law allows. The sheets bear the lawful date until it is granted.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ShortNotice {
    pub effective: Date,
    /// The good cause, which the letter gives.
    pub cause: String,
}

/// How often a filing such as a fuel rider is made.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Recurrence {
    Month,
    Quarter,
    HalfYear,
    Year,
    /// This is the last of its series
    Never,
}

impl Recurrence {
    /// The effective date that follows `day`.
    pub fn after(self, day: Date) -> Option<Date> {
        day.plus_months(match self {
            Self::Month => 1,
            Self::Quarter => 3,
            Self::HalfYear => 6,
            Self::Year => 12,
            Self::Never => return None,
        })
    }
}

impl Filing {
    /// The effective date that its order allows.
    pub fn ordered_day(&self) -> Option<Date> {
        self.order.as_ref()?.effective
    }

    /// Whether it takes effect no sooner than its order allows, so that no notice period applies.
    pub fn is_timed_by_order(&self) -> bool {
        self.ordered_day().is_some_and(|allowed| self.effective >= allowed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order(name: &str, docket: &str) -> Order {
        Order { name: name.to_owned(), docket: docket.to_owned(), date: None, effective: None }
    }

    #[test]
    fn blanks_get_bare_numbers_and_the_letter_gets_captions() {
        for (name, docket, citation, [number, case]) in [
            ("Order No. 26-114", "UE 433", "Order No. 26-114 in Docket UE 433", ["26-114", "UE 433"]),
            ("26-114", "Case No. 12-E-0201", "Order 26-114 in Case No. 12-E-0201", ["26-114", "12-E-0201"]),
        ] {
            let (order, settings) = (order(name, docket), order(name, docket).page_settings());
            assert_eq!(order.citation(), citation);
            assert_eq!([&settings["order"], &settings["docket"]], [number, case]);
        }
    }

    #[test]
    fn what_an_order_does_not_give_stays_blank() {
        assert!(!order("Order Approving Settlement", "").page_settings().contains_key("order"));
        assert!(!order("Resolution E-5230", "").page_settings().contains_key("decision"));
    }
}
