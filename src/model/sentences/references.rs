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

/// A sheet that a sentence sends the reader to.
#[derive(Debug, PartialEq, Eq)]
pub struct CitedSheet<'a> {
    pub number: &'a str,
    /// The GS-2 of "Sheet 3 of Schedule GS-2", or of "Schedule GS-2, Sheet 3".
    pub schedule: Option<&'a str>,
}

/// The sheets that `text` names, less those of other books and those where text used to be.
pub fn cited_sheets(text: &str) -> Vec<CitedSheet<'_>> {
    // "Sheet 2", "Page No. 14.1", or "Leaves 4, 5 and 7".
    let lists = pattern!(
        r"(?x) (?: (?i: schedule ) \  (?: No\. \  )? (?<before> [\w.-]+ ) ,? \  )?
          \b (?i: (?: sheet | page | leaf ) (?: \ no\.? | \ number )? ) \  (?<one> [\w.-]* \d (?: [\w.-]* \w )? )
          | \b (?i: (?: sheets | pages | leaves | sheet \ nos\. | page \ nos\. ) ) \  (?<many> (?: \d (?: [\w.-]* \w )? (?: ,? \ (?: and | or | through | to ) \  | , \  )? )+ )"
    );
    // "Material formerly on Original Sheet 2", or "Tariff F.C.C. No. 1, Page 2".
    let not_ours =
        pattern!(r"(?i:\b(?:formerly|previously|moved from|cancel\w*|supersed\w*)\b[^.]*|\bNo\. ?[\w.-]+,? )$");
    let owner =
        pattern!(r"^,? of (?:(?i:schedule) (?:No\. )?(?<schedule>[\w.-]*\w)|(?<this>this|these|the (?i:tariff)\b))?");

    let mut cited = Vec::new();
    for list in lists.captures_iter(text) {
        let (Some(whole), Some(numbers)) = (list.get(0), list.name("one").or(list.name("many"))) else { continue };
        let owner = owner.captures(&text[whole.end()..]);
        let schedule = list.name("before").or(owner.as_ref().and_then(|owner| owner.name("schedule")));
        let is_elsewhere = owner.is_some_and(|owner| owner.name("this").is_none()) && schedule.is_none();
        if is_elsewhere || not_ours.is_match(&text[..whole.start()]) {
            continue;
        }

        for number in numbers.as_str().split([' ', ',']).filter(|word| word.contains(|c: char| c.is_ascii_digit())) {
            cited.push(CitedSheet { number, schedule: schedule.map(|name| name.as_str()) });
        }
    }
    cited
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
    fn a_sheet_is_cited_unless_it_is_another_books_or_a_former_place() {
        let numbers = |text| cited_sheets(text).iter().map(|cited| cited.number).collect::<Vec<_>>();
        assert_eq!(numbers("See Sheet No. 14.1, and Sheets 4, 5 and 7 of this tariff."), ["14.1", "4", "5", "7"]);
        assert_eq!(cited_sheets("on Sheet 3 of Schedule GS-2."), [CitedSheet { number: "3", schedule: Some("GS-2") }]);
        for text in
            ["Page 2 of 3", "page 4 of the Order", "Tariff F.C.C. No. 1, Page 2", "formerly on Original Sheet 2"]
        {
            assert!(numbers(text).is_empty(), "{text}");
        }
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
