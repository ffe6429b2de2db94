//! Word's automatic paragraph numbers, which are in no paragraph's text.

use super::package::Element;
use roxmltree::Node;
use std::collections::{HashMap, HashSet};

/// Word's lists have this many levels.
const LEVELS: usize = 9;
/// No real list counts this far in letters or Roman numerals.
const MAX_SPELT: u32 = 400;

/// A list (`num`) takes its formats from a definition (`abstractNum`), which other lists may share.
/// Lists that share one also share its counts.
#[derive(Default)]
pub struct Numbering<'a, 'i> {
    root: Option<Node<'a, 'i>>,
    /// By definition: the last number at each level.
    counts: HashMap<&'a str, [Option<u32>; LEVELS]>,
    /// The lists and levels that have used their own starting number.
    started: HashSet<(String, usize)>,
}

#[derive(Clone, Copy)]
struct List<'a, 'i> {
    own: Node<'a, 'i>,
    definition: Node<'a, 'i>,
}

fn at_level<'a, 'i>(parent: Node<'a, 'i>, name: &str, level: usize) -> Option<Node<'a, 'i>> {
    parent.children().find(|node| node.is(name) && node.get("ilvl") == Some(&level.to_string()))
}

impl<'a, 'i> List<'a, 'i> {
    fn format(self, level: usize) -> Option<Node<'a, 'i>> {
        at_level(self.own, "lvlOverride", level)
            .and_then(|own| own.child("lvl"))
            .or_else(|| at_level(self.definition, "lvl", level))
    }

    fn start(self, level: usize) -> u32 {
        self.format(level).and_then(|format| format.value("start")?.parse().ok()).unwrap_or(1)
    }

    fn restart(self, level: usize) -> Option<u32> {
        at_level(self.own, "lvlOverride", level)?.value("startOverride")?.parse().ok()
    }
}

impl<'a, 'i> Numbering<'a, 'i> {
    pub fn new(root: Option<Node<'a, 'i>>) -> Self {
        Self { root, ..Self::default() }
    }

    fn find(&self, name: &str, key: &str, wanted: &str) -> Option<Node<'a, 'i>> {
        self.root?.children().find(|node| node.is(name) && node.get(key) == Some(wanted))
    }

    fn list(&self, id: &str) -> Option<List<'a, 'i>> {
        let own = self.find("num", "numId", id)?;
        let definition = self.find("abstractNum", "abstractNumId", own.value("abstractNumId")?)?;

        // A definition may only name a list style, which another definition then holds.
        let holder = |style| {
            self.root?.children().find(|other| other.is("abstractNum") && other.value("styleLink") == Some(style))
        };
        Some(List { own, definition: definition.value("numStyleLink").and_then(holder).unwrap_or(definition) })
    }

    /// The level of list `id` that is tied to a paragraph style.
    pub fn level_of_style(&self, id: &str, style: &str) -> Option<usize> {
        self.list(id)?
            .definition
            .children()
            .find(|level| level.value("pStyle") == Some(style))?
            .get("ilvl")?
            .parse()
            .ok()
    }

    /// The paragraph properties, such as indents, that list `id` gives at `level`.
    pub fn properties(&self, id: &str, level: usize) -> Option<Node<'a, 'i>> {
        at_level(self.list(id)?.definition, "lvl", level)?.child("pPr")
    }

    /// The label of the next paragraph of list `id` at `level`. A bullet is "•".
    pub fn next(&mut self, id: &str, level: usize) -> Option<String> {
        let list = self.list(id).filter(|_| level < LEVELS)?;
        let restart = list.restart(level).filter(|_| self.started.insert((id.to_owned(), level)));
        let counts = self.counts.entry(list.definition.get("abstractNumId")?).or_default();
        counts[level] = Some(restart.or(counts[level].map(|last| last.saturating_add(1))).unwrap_or(list.start(level)));
        counts[level + 1..].fill(None);

        let own = list.format(level)?;
        if own.value("numFmt") == Some("bullet") {
            return Some("•".to_owned());
        }

        // In "%1.%2", each figure stands for the count at that level. A legal list has only digits.
        let mut label = own.value("lvlText")?.to_owned();
        for (above, count) in counts.iter_mut().enumerate().take(level + 1) {
            let style =
                list.format(above).and_then(|format| format.value("numFmt")).filter(|_| own.child("isLgl").is_none());
            let number = spelt(*count.get_or_insert(list.start(above)), style.unwrap_or("decimal"));
            label = label.replace(&format!("%{}", above + 1), &number);
        }
        Some(label)
    }
}

/// `number` in one of Word's styles, such as `lowerRoman`.
pub fn spelt(number: u32, style: &str) -> String {
    let cased =
        style.strip_prefix("lower").or(style.strip_prefix("upper")).filter(|_| (1..MAX_SPELT).contains(&number));
    let small = match cased {
        // After z comes aa, and then bb.
        Some("Letter") => char::from(b'a' + ((number - 1) % 26) as u8).to_string().repeat(number.div_ceil(26) as usize),
        Some("Roman") => roman(number),
        _ if style == "none" => String::new(),
        _ if style == "decimalZero" => format!("{number:02}"),
        _ => number.to_string(),
    };
    if style.starts_with("upper") { small.to_uppercase() } else { small }
}

fn roman(number: u32) -> String {
    const UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    const TENS: [&str; 10] = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"];
    let number = number as usize;
    "c".repeat(number / 100) + TENS[number / 10 % 10] + UNITS[number % 10]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_level_starts_again_under_each_item_of_the_level_above() {
        let xml = r#"<numbering>
            <abstractNum abstractNumId="0">
                <lvl ilvl="0"><start val="4"/><lvlText val="%1."/></lvl>
                <lvl ilvl="1"><numFmt val="upperLetter"/><lvlText val="%1(%2)"/></lvl>
            </abstractNum>
            <num numId="7"><abstractNumId val="0"/></num>
        </numbering>"#;
        let document = roxmltree::Document::parse(xml).unwrap();
        let mut numbering = Numbering::new(Some(document.root_element()));
        assert_eq!(
            [0, 1, 1, 0, 1].map(|level| numbering.next("7", level).unwrap()),
            ["4.", "4(A)", "4(B)", "5.", "5(A)"]
        );
    }

    #[test]
    fn numbers_are_spelt_in_each_style() {
        let cases = [(28, "lowerLetter"), (49, "lowerRoman"), (194, "upperRoman"), (7, "decimalZero")];
        assert_eq!(cases.map(|(number, style)| spelt(number, style)), ["bb", "xlix", "CXCIV", "07"]);
    }
}
