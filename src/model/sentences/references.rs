//! Where a sentence points the reader: "Section 2.26.6 (F)", "paragraph 21".

use super::pattern;

#[derive(Debug, PartialEq, Eq)]
pub enum Target {
    /// A section's number, and perhaps a lettered paragraph in it.
    Section(String, Option<char>),
    /// An item of the numbered list that the sentence is in.
    Item(u32),
}

/// The references in `text`, less those to laws, other books and places where text used to be.
pub fn references(text: &str) -> Vec<Target> {
    let mut found = Vec::new();
    if !["ection", "aragraph", "§", "ee "].iter().any(|word| text.contains(word)) {
        return found;
    }
    let lists = pattern!(
        r"(?:(?-u:\b)([Ss]ections?|[Pp]aragraphs?|[Ss]ee)|§§?) ?((?:[0-9]+(?:\.[0-9]+)*(?:\.? ?\([A-Za-z]\)|[. ][A-Z]\.)?(?:,? (?:and|or|through) |, )?)+)"
    );
    for list in lists.captures_iter(text) {
        let Some(whole) = list.get(0) else { continue };
        let (before, after) = (&text[..whole.start()], &text[whole.end()..]);
        let foreign = pattern!(
            r"(?-u)(?:\b(?:Part|Rule|Schedule|No\.|Title|Chapter|Article) [\w.-]+,?|C\.?F\.?R\.?|U\.?S\.?C\.?|AAC|Code,?|Act,?|(?i:formerly|previously|moved from)[ \w]*) $"
        );
        let elsewhere = pattern!(r"^(?:\.?[0-9a-zA-Z]\.?|\([0-9a-z]\))*,? ?(?:of|in) (?:the )?(?-u:(\w+))")
            .captures(after)
            .is_some_and(|owner| {
                !["this", "these", "tariff", "guidebook", "schedule"].contains(&owner[1].to_lowercase().as_str())
                    || after[owner[0].len()..].starts_with(" F.C.C")
                    || after[owner[0].len()..].starts_with(" No")
            });
        if foreign.is_match(before) || elsewhere || after.starts_with(['-', '%']) {
            continue;
        }
        let word = list.get(1).map_or("§", |word| word.as_str()).to_lowercase();
        for target in pattern!(r"([0-9]+(?:\.[0-9]+)*)(?:\.? ?\(([A-Z])\)|[. ]([A-Z])\.)?").captures_iter(&list[2]) {
            let letter = target.get(2).or(target.get(3)).and_then(|letter| letter.as_str().chars().next());
            match target[1].parse() {
                Ok(number) if word.starts_with('p') => found.push(Target::Item(number)),
                Err(_) if target[1].contains('.') => found.push(Target::Section(target[1].to_owned(), letter)),
                _ => {}
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_letters_are_read() {
        let section = |label: &str, letter| Target::Section(label.to_owned(), letter);
        assert_eq!(
            references("See Sections 2.1, 2.2.5 (B) and 3.4 of this Tariff."),
            [section("2.1", None), section("2.2.5", Some('B')), section("3.4", None)]
        );
        assert_eq!(references("(see paragraph 21 for more)"), [Target::Item(21)]);
    }

    #[test]
    fn other_books_are_left_alone() {
        for text in [
            "47 CFR § 61.58",
            "Section 2.4 of the Interstate Guide",
            "Part 4, Section 2.1",
            "Section 2.4 of Tariff F.C.C. No. 1",
            "Section 4 of this Tariff",
        ] {
            assert_eq!(references(text), [], "{text}");
        }
    }
}
