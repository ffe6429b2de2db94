use super::*;
use proptest::prelude::*;

fn texts(source: &str) -> Vec<String> {
    Body::parse(source).slots().iter().map(Slot::text).collect()
}

#[test]
fn what_is_not_markup_prints_as_typed() {
    for text in [
        "Dial *67 or *69; $5.00* and $7.00*",
        "Dial *67 for Caller ID*",
        "*Plan A costs $5.00*",
        "* Grandfathered.",
        "<Company Name>, A&B, &amp;, {{ x }}, {{X}}, #x, \"it's\", `a`, [b](c), <b>",
        "Sign here: ______ and here: ______",
        "#310 promotion",
        "rate_a and rate_b, minutes*rate*days",
    ] {
        assert_eq!(texts(text), [text]);
    }
}

#[test]
fn emphasis_and_tags_are_style() {
    let body = Body::parse("**Term:** a *full* <u>year</u>, \\$5.00[^1]");
    let passage = &body.slots()[0].cells()[0];
    assert_eq!(passage.text, "Term: a full year, $5.00[1]");
    let styled: Vec<_> = passage.styled(0..passage.text.len()).filter(|(_, s)| *s != Style::default()).collect();
    assert_eq!(styled.iter().map(|(text, _)| *text).collect::<Vec<_>>(), ["Term:", "full", "year", "[1]"]);
    assert!(styled[0].1.bold && styled[1].1.italic && styled[2].1.underline && styled[3].1.raised);
}

#[test]
fn labels_stay_as_typed_however_indented() {
    assert_eq!(texts("1. One\n2. Two\n4. Four\n\n    (A) Indented"), ["1. One", "2. Two", "4. Four", "(A) Indented"]);
}

#[test]
fn wrapping_does_not_make_a_label() {
    assert_eq!(texts("(A) Less than six\n(6) months, as Section\n4.7 says.").len(), 1);
}

#[test]
fn labels_nest_by_their_form() {
    let body = Body::parse("4.1 Rates\n\nText\n\n(A) a\n\n1. b\n\n(i) c\n\n(B) d\n\n4.2 More");
    let depths: Vec<u8> = body.slots().iter().filter_map(Slot::paragraph).map(|p| p.depth).collect();
    assert_eq!(depths, [1, 1, 2, 3, 4, 2, 1]);
}

#[test]
fn symbols_leave_the_text_and_a_label_is_not_one() {
    let body = Body::parse("(C) Fee is $5. {I} {L1}");
    let passage = &body.slots()[0].cells()[0];
    assert_eq!(passage.text, "(C) Fee is $5.");
    assert_eq!(passage.marks.iter().map(|m| m.symbol.to_string()).collect::<Vec<_>>(), ["I", "L1"]);
}

#[test]
fn an_overlong_row_keeps_its_cell_and_is_reported() {
    let body = Body::parse("| A | B |\n|---|---|\n| 1 | 2 | 3 |\n| - | - |");
    assert_eq!(body.slots().iter().map(Slot::text).collect::<Vec<_>>(), ["A B", "1 2 3", "- -"]);
    assert_eq!(body.overlong_rows().iter().map(|(row, _)| row.extent.line).collect::<Vec<_>>(), [2]);
}

#[test]
fn a_tab_after_a_label_is_no_table() {
    let body = Body::parse("A.\tGeneral\n\nPlan\tRate\nBasic\t$5.00");
    assert!(matches!(&body.blocks[..], [Block::Paragraph(_), Block::Table(table)] if table.header_rows == 1));
}

#[test]
fn a_column_has_every_tier_of_title_that_spans_it() {
    let body =
        Body::parse("| | Summer | << |\n| Plan | Peak | Off |\n|---|---|---|\n| A | $2 | $1 |\n|   B | ^^ | $3 |");
    let [Block::Table(table)] = &body.blocks[..] else { panic!("{body:?}") };
    let tiers = |column| table.tiers(column).iter().map(|title| title.text.as_str()).collect::<Vec<_>>();

    assert_eq!([tiers(0), tiers(2)], [vec!["Plan"], vec!["Summer", "Off"]]);
    assert_eq!((table.rows[3].indent, table.shown_at(3, 1).unwrap().text.as_str()), (1, "$2"));
}

#[test]
fn dashes_under_rates_are_no_rule() {
    assert_eq!(texts("| A | $1 |\n| B | $2 |\n| --- | --- |").len(), 3);
}

#[test]
fn a_picture_and_a_page_break_stand_on_lines_of_their_own() {
    let body = Body::parse("Text\n![Area map](pictures/map.png) {N}\n<page break>\n![x](http://example.com/x.png)");
    assert!(matches!(&body.blocks[2], Block::PageBreak(2)));
    assert_eq!(body.pictures().collect::<Vec<_>>(), [("map.png", 1)]);
    assert_eq!((body.slots()[1].text().as_str(), body.slots()[1].cells()[0].marks.len()), ("[Area map (map.png)]", 1));
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn escaped_text_comes_back(text in "[a-c1*_|<>\\[\\]^{}C#=\\\\$.-]{1,12}( [a-c*_<>u/{}-]{1,6}){0,3}") {
        prop_assert_eq!(texts(&escape(&text)), [text]);
    }

    #[test]
    fn no_letter_is_lost(source in "([xé§ \t\n*_|#:.()\\\\\\[\\]^-]|<u>|</u>|\\{C\\}){0,40}") {
        let count = |text: &str| text.matches(['x', 'é', '§']).count();
        prop_assert_eq!(count(&texts(&source).concat()), count(&source));
    }
}
