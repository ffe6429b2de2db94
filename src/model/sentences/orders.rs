//! The words around an order or a docket, which are true of one filing as much as its number is.

use super::{framing, pattern};
use std::ops::Range;

/// Where `text` gives an order a title of its own. A plain "Order" is true of any.
pub fn title_in(text: &str) -> Option<Range<usize>> {
    let title = pattern!(
        r"(?x) \b (?:
            (?i: (?: (?: final | interim | initial | first | second | third | supplemental | amended | letter | summary )
                     \ | (?: findings? | opinion | decision | report | memorandum ) (?: \ and | \ & )? \  )+
                 (?: order | entry ) )                                           # Second Finding and Order
            (?i: \ on \ re (?: hearing | consideration | mand ) )?
          | (?i: (?: order | entry ) \ on \ re (?: hearing | consideration | mand ) )  # Order on Rehearing
          | Order \ [A-Z][a-z]+ing (?: (?: \ and | \ of )? \ [A-Z][a-z]+ )+      # Order Approving Settlement
          | Entry | ENTRY
        ) \b"
    );
    let found = title.find(text)?;

    // "Dated" and "Docket" start with a capital too, and are the captions of what comes next.
    let caption = pattern!(r" (?:and )?(?:Dated|Issued|Entered|Filed|In|Docket|Case|Cause|No)\b").find(found.as_str());
    Some(found.start()..caption.map_or(found.end(), |caption| found.start() + caption.start()))
}

/// What `text` calls the paper that a filing rests on, if that is not plainly an order or a decision:
/// the "Secretarial Letter" of "pursuant to the Secretarial Letter dated". Its place in the sentence
/// shows it, so this finds what `title_in` does not know.
pub fn other_paper_in(text: &str) -> Option<&str> {
    let cited = pattern!(
        r"(?x) \b (?i: to | under | by | with | per | authority \ of ) \  (?i: (?: the | an? ) \  )?
          (?<paper> [A-Z] [\w'’.-]* (?: \  (?: and \  | & \  )? [A-Z] [\w'’.-]* ){0,4}? )
          \  (?i: dated | issued | entered | in \  (?: case | docket | cause ) ) \b"
    );
    // "Order", "Commission's Decision" or "PSC Orders".
    let plain = pattern!(
        r"(?x) (?: ^ | (?i: commission | board | department ) (?: ['’]s )? \  | \b [A-Z.]{3,8} \  ) (?i: order | decision ) s? $"
    );
    // In "an Order of the Commission dated" or "by the Commission in Docket", that is no paper.
    let is_body = |paper: &str| framing::names_commission(paper) || pattern!(r"^(?:[A-Z.]+|Board)$").is_match(paper);

    let mut papers = cited.captures_iter(text).filter_map(|found| Some(found.name("paper")?.as_str()));
    papers.find(|paper| !plain.is_match(paper) && !is_body(paper))
}

/// The last letter of each caption that speaks of several, as "Orders" and "Case Nos." do.
pub fn plural_endings(text: &str) -> impl Iterator<Item = Range<usize>> {
    let captions = pattern!(r"(?i)\b(?:no|number|order|decision|docket|case|cause)s\b").find_iter(text);
    captions.map(|caption| caption.end() - 1..caption.end())
}

/// Whether `value` is a list of dockets or of dates.
pub fn lists_several(value: &str) -> bool {
    // A date has a comma of its own.
    let mut undated = value.to_owned();
    for date in framing::dates_and_months(value).into_iter().rev() {
        undated.replace_range(date, "1");
    }
    pattern!(r"\d.*(?: and |&|; |, ).*\d").is_match(&undated)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_order_has_a_title_if_it_is_more_than_an_order() {
        for (text, title) in [
            ("Filed under the Second Finding and Order in Case No. 4", Some("Second Finding and Order")),
            ("FINAL DECISION AND ORDER NO. 12", Some("FINAL DECISION AND ORDER")),
            ("under the Entry on Rehearing dated May 4", Some("Entry on Rehearing")),
            ("under the Entry dated May 4", Some("Entry")),
            ("By Order Approving Rates and Charges Dated May 4", Some("Order Approving Rates and Charges")),
            ("By authority of an Order of the Commission", None),
        ] {
            assert_eq!(title_in(text).map(|range| &text[range]), title);
        }
    }

    #[test]
    fn a_comma_within_one_value_makes_no_list() {
        for single in ["May 4, 2026", "E,G002/M-26-114", "26-114-EL-AIR, et al.", ""] {
            assert!(!lists_several(single), "{single}");
        }
        for list in ["May 4, 2026, June 1, 2026", "May 4 and June 1, 2026", "26-1 & 26-2", "ER26, GR27"] {
            assert!(lists_several(list), "{list}");
        }
    }
}
