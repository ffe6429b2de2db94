//! Word's automatic paragraph numbers, which are in no paragraph's text.

use super::package::Element;
use roxmltree::Node;
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Numbering<'a, 'i> {
    root: Option<Node<'a, 'i>>,
    /// By the definition that lists share: the last number at each level.
    counts: HashMap<&'a str, [Option<u32>; 9]>,
    started: HashSet<(String, usize)>,
}

impl<'a, 'i> Numbering<'a, 'i> {
    pub fn new(root: Option<Node<'a, 'i>>) -> Self {
        Self { root, ..Self::default() }
    }

    /// The paragraph properties, such as indents, that list `id` gives at `level`.
    pub fn properties(&self, id: &str, level: usize) -> Option<Node<'a, 'i>> {
        let find = |name: &str, key: &str, wanted: &str| {
            self.root?.children().find(|node| node.is(name) && node.get(key) == Some(wanted))
        };
        let definition = find("abstractNum", "abstractNumId", find("num", "numId", id)?.value("abstractNumId")?)?;
        definition.children().find(|node| node.is("lvl") && node.get("ilvl") == Some(&level.to_string()))?.child("pPr")
    }

    /// The label of the next paragraph of list `id` at `level`. A bullet is "•".
    pub fn next(&mut self, id: &str, level: usize) -> Option<String> {
        let find = |name: &str, key: &str, wanted: &str| {
            self.root?.children().find(|node| node.is(name) && node.get(key) == Some(wanted))
        };
        let list = find("num", "numId", id).filter(|_| level < 9)?;
        let shared = list.value("abstractNumId")?;
        let definition = find("abstractNum", "abstractNumId", shared)?;
        let at = |parent: Node<'a, 'i>, name: &str, level: usize| {
            parent.children().find(|node| node.is(name) && node.get("ilvl") == Some(&level.to_string()))
        };
        let format = |level| {
            at(list, "lvlOverride", level).and_then(|own| own.child("lvl")).or_else(|| at(definition, "lvl", level))
        };
        let start = |level| format(level).and_then(|format| format.value("start")?.parse().ok()).unwrap_or(1);
        let restart = at(list, "lvlOverride", level).and_then(|own| own.value("startOverride")?.parse().ok());
        let restart = restart.filter(|_| self.started.insert((id.to_owned(), level)));
        let counts = self.counts.entry(shared).or_default();
        counts[level] = Some(restart.or(counts[level].map(|last| last.saturating_add(1))).unwrap_or(start(level)));
        counts[level + 1..].fill(None);
        let own = format(level)?;
        if own.value("numFmt") == Some("bullet") {
            return Some("•".to_owned());
        }
        let mut label = own.value("lvlText")?.to_owned();
        for (above, count) in counts.iter_mut().enumerate().take(level + 1) {
            let style =
                format(above).and_then(|format| format.value("numFmt")).filter(|_| own.child("isLgl").is_none());
            label = label.replace(
                &format!("%{}", above + 1),
                &spelt(*count.get_or_insert(start(above)), style.unwrap_or("decimal")),
            );
        }
        Some(label)
    }
}

fn spelt(number: u32, style: &str) -> String {
    let small = match style.strip_prefix("lower").or(style.strip_prefix("upper")).filter(|_| (1..400).contains(&number))
    {
        Some("Letter") => char::from(b'a' + ((number - 1) % 26) as u8).to_string().repeat(number.div_ceil(26) as usize),
        Some("Roman") => {
            let digit = |digit: u32| ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"][digit as usize % 10];
            "c".repeat(number as usize / 100)
                + &digit(number / 10).replace('x', "c").replace('v', "l").replace('i', "x")
                + digit(number)
        }
        _ if style == "none" => String::new(),
        _ if style == "decimalZero" => format!("{number:02}"),
        _ => number.to_string(),
    };
    if style.starts_with("upper") { small.to_uppercase() } else { small }
}
