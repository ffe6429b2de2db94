//! What must hold for any two sheets, tried on seeded random sheets and edits.

use super::{tests::diff, *};
use crate::model::flow::{Op, Run};
use proptest::{collection::vec, prelude::*};

const WORDS: [&str; 24] = [
    "bills",
    "calls",
    "the",
    "a",
    "line",
    "term",
    "notice",
    "monthly",
    "Company's",
    "renews",
    "not",
    "within",
    "30",
    "days",
    "**service**",
    "outage",
    "(see",
    "above)",
    "credit",
    "fee,",
    "*67",
    "§",
    "“plan”",
    "toll-free",
];

#[derive(Debug, Clone)]
enum Part {
    Paragraph { label: Option<u8>, words: Vec<usize>, cents: Option<u32> },
    Table { tabbed: bool, rows: Vec<(usize, u32, u32)> },
}

fn dollars(cents: u32) -> String {
    format!("${}.{:02}", cents / 100, cents % 100)
}

fn write(parts: &[Part]) -> String {
    let part = |part: &Part| match part {
        Part::Paragraph { label, words, cents } => {
            let label = label.map_or(String::new(), |n| format!("({}) ", char::from(b'a' + n)));
            let words: Vec<&str> = words.iter().map(|&word| WORDS[word]).collect();
            format!("{label}For {}{}.", words.join(" "), cents.map_or(String::new(), |c| format!(" is {}", dollars(c))))
        }
        Part::Table { tabbed, rows } => {
            let row =
                |(name, a, b): &(usize, u32, u32)| format!("| Plan{name} | {} | {} |\n", dollars(*a), dollars(*b));
            let rows: String = rows.iter().map(row).collect();
            match tabbed {
                true => format!("Plan\tDay\tNight\n{}", rows.replace(" | ", "\t").replace("| ", "").replace(" |", "")),
                false => format!("| Plan | Day | Night |\n|---|---|---|\n{rows}"),
            }
        }
    };
    parts.iter().map(|each| part(each).trim_end().to_owned() + "\n").collect::<Vec<_>>().join("\n")
}

fn part() -> impl Strategy<Value = Part> {
    let cents = || 1..9999_u32;
    prop_oneof![
        3 => (proptest::option::of(0..6_u8), vec(0..WORDS.len(), 1..14), proptest::option::of(cents()))
            .prop_map(|(label, words, cents)| Part::Paragraph { label, words, cents }),
        1 => (any::<bool>(), vec((0..9_usize, cents(), cents()), 1..5)).prop_map(|(tabbed, rows)| Part::Table { tabbed, rows }),
    ]
}

/// A sheet, and the same after a few edits of every sort.
fn revised() -> impl Strategy<Value = (String, String)> {
    (vec(part(), 1..8), vec((0..7_u8, any::<usize>(), 1..9999_u32, part()), 1..5)).prop_map(|(old, edits)| {
        let mut new = old.clone();
        for (edit, at, number, fresh) in edits {
            let (count, pick) = (new.len(), number as usize);
            match (edit, &mut new[at % count]) {
                (0, _) => new.insert(at % count, fresh),
                (1, _) if count > 1 => drop(new.remove(at % count)),
                (2, _) => new.swap(at % count, pick % count),
                (3, Part::Paragraph { cents, .. }) => *cents = Some(number),
                (4, Part::Paragraph { words, .. }) if words.len() > 1 => {
                    let rest = Part::Paragraph { label: None, words: words.split_off(words.len() / 2), cents: None };
                    new.insert(at % count + 1, rest);
                }
                (_, Part::Paragraph { words, .. }) => words.insert(pick % words.len(), pick % WORDS.len()),
                (3, Part::Table { rows, .. }) if rows.len() > 1 => drop(rows.remove(pick % rows.len())),
                (4, Part::Table { rows, .. }) => rows.insert(pick % rows.len(), (pick % 9, number, number)),
                (_, Part::Table { rows, .. }) => rows[0].1 = number,
            }
        }
        (write(&old), write(&new))
    })
}

/// The words that remain when everything marked `hidden` is left out.
fn side(diff: &Diff, hidden: Op) -> Vec<String> {
    let mut text = String::new();
    for line in diff.redline.lines().filter(|line| line.op != hidden) {
        text += &line.cells.iter().map(|cell| cell.text_without(hidden)).collect::<Vec<_>>().join(" ");
        text += if hidden == Op::Added && line.split { "" } else { " " };
    }
    text.replace(Run::JOIN, " ").split_whitespace().map(str::to_owned).collect()
}

fn words(source: &str) -> Vec<String> {
    let texts: Vec<String> = Body::parse(source).slots().iter().map(|slot| slot.text()).collect();
    texts.iter().flat_map(|text| text.split_whitespace()).map(str::to_owned).collect()
}

fn rates(diff: &Diff, kind: Kind) -> Vec<(String, String)> {
    let rates = diff.changes.iter().filter(|change| change.kind == kind).filter_map(|change| change.rate.clone());
    let mut rates: Vec<_> =
        rates.map(|r| if kind == Kind::Increase { (r.old, r.new) } else { (r.new, r.old) }).collect();
    rates.sort();
    rates
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Rises {
    WithTheNumber,
    AsItFalls,
}

/// Sheets in which every number sets a bill, and how the bill follows it.
const NUMBERED: &[(&str, Rises)] = &[
    ("A line costs $24.50 a month, and a move costs 75 dollars.", Rises::WithTheNumber),
    ("| Zone | Day | Night |\n|---|---|---|\n| East | 0.145 | 0.082 |\n| West | 0.151 | 0.093 |", Rises::WithTheNumber),
    ("Energy, in mills per kWh: 41.25", Rises::WithTheNumber),
    ("The billing demand is the metered demand times 1.15.", Rises::WithTheNumber),
    ("Calls are billed for at least 45 seconds.", Rises::WithTheNumber),
    ("Lifeline\n\n| Support | Monthly |\n|---|---|\n| Federal | $9.25 |\n| State | $3.50 |", Rises::AsItFalls),
    ("The plan includes 450 minutes.", Rises::AsItFalls),
    ("The Company pays 4.25¢ for each kWh that it receives.", Rises::AsItFalls),
    ("| Rider | Per kWh |\n|---|---|\n| Fuel | ($0.0042) |\n| Tax | 0.0017 CR |", Rises::AsItFalls),
    ("Seniors pay $2.75 less than the standard rate.", Rises::AsItFalls),
    ("Interest on a deposit is 3.5% a year.", Rises::AsItFalls),
];

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn a_sheet_against_itself_is_empty((_, text) in revised()) {
        prop_assert!(diff(&text, &text).changes.is_empty());
    }

    #[test]
    fn accepting_gives_the_new_text_and_rejecting_the_old((old, new) in revised()) {
        let found = diff(&old, &new);
        prop_assert_eq!(side(&found, Op::Removed), words(&new));
        prop_assert_eq!(side(&found, Op::Added), words(&old));
    }

    #[test]
    fn swapping_sides_swaps_increase_with_reduction((old, new) in revised()) {
        let (forward, back) = (diff(&old, &new), diff(&new, &old));
        prop_assert_eq!(rates(&forward, Kind::Increase), rates(&back, Kind::Reduction));
        prop_assert_eq!(rates(&forward, Kind::Reduction), rates(&back, Kind::Increase));
    }

    #[test]
    fn any_one_changed_digit_of_a_rate_is_reported((old, _) in revised(), pick: usize, step in 1..10_u8) {
        let in_rate = |at: &usize| old[..*at].trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').ends_with('$');
        let digits: Vec<usize> = (0..old.len()).filter(|&at| old.as_bytes()[at].is_ascii_digit()).filter(in_rate).collect();
        prop_assume!(!digits.is_empty());
        let (at, mut new) = (digits[pick % digits.len()], old.clone());
        new.replace_range(at..=at, &((old.as_bytes()[at] - b'0' + step) % 10).to_string());
        let changes = diff(&old, &new).changes;
        prop_assert!(matches!(&changes[..], [only] if only.kind.is_rate()), "{changes:#?}");
    }

    /// Anything but a reduction takes the longer notice, so only a false reduction could slip through.
    #[test]
    fn any_one_changed_number_is_asked_about_or_read_rightly(sheet in 0..NUMBERED.len(), pick: usize, step in 1..10_u8) {
        let (old, rises) = NUMBERED[sheet];
        let digits: Vec<usize> = (0..old.len()).filter(|&at| old.as_bytes()[at].is_ascii_digit()).collect();
        let (at, mut new) = (digits[pick % digits.len()], old.to_owned());
        let digit = (old.as_bytes()[at] - b'0' + step) % 10;
        new.replace_range(at..=at, &digit.to_string());
        let raises_a_bill = (digit > old.as_bytes()[at] - b'0') == (rises == Rises::WithTheNumber);

        let changes = diff(old, &new).changes;
        let is_caught = |change: &Change| change.is_undecided() || change.kind == Kind::Increase;
        prop_assert!(!changes.is_empty(), "{new}");
        prop_assert!(!raises_a_bill || changes.iter().any(is_caught), "{new}: {changes:#?}");
    }

    #[test]
    fn after_marking_every_change_has_its_symbol_and_no_word_moved((old, new) in revised()) {
        let legend = Legend::common();
        let marked = marks::add(&new, &Body::parse(&new), marks::missing(&diff(&old, &new)), &[], &legend);
        let (again, body) = (diff(&old, &marked), Body::parse(&marked));
        prop_assert!(again.changes.iter().all(|change| change.marked.is_some() || change.is_undecided()), "{marked}");
        prop_assert!(marks::idle(&again, &body, &legend).is_empty(), "{marked}");
        prop_assert_eq!(marks::strip(&marked, &body, &legend), new);
    }
}
