use crate::import::printed::{Rule, Rules, blocks, row::tests::rows};

fn source(drawing: &str) -> String {
    let blocks = blocks(&rows(drawing), &Rules::default(), 612.0);
    blocks.iter().map(|block| block.lines.join("\n")).collect::<Vec<_>>().join("\n\n")
}

#[test]
fn titles_stand_in_tiers_over_the_columns_that_they_span() {
    let page = "
                       Summer                Winter
                   Peak       Off        Peak       Off
Farm              $0.31      $0.12      $0.21      $0.11";
    let table = "|  | Summer | << | Winter | << |\n|  | Peak | Off | Peak | Off |\n|---|---|---|---|---|\n\
                 | Farm | $0.31 | $0.12 | $0.21 | $0.11 |";
    assert_eq!(source(page), table);
}

#[test]
fn a_first_row_that_holds_rates_is_no_title() {
    assert_eq!(source("Farm        $4.00\nShop        $6.00"), "| Farm | $4.00 |\n| Shop | $6.00 |");
}

#[test]
fn groups_keep_their_rows_set_in_and_a_name_that_wraps_is_one_row() {
    let page = "
                                    Rate
Supply:
  Peak                             $0.31
Wires:
  Each pole or span of wire
  beyond the first                 $2.00";
    let table = "|  | Rate |\n|---|---|\n| Supply: |  |\n|   Peak | $0.31 |\n| Wires: |  |\n\
                 |   Each pole or span of wire beyond the first | $2.00 |";
    assert_eq!(
        source(
            &page.replace("\n                                    Rate", "\nService                             Rate")
        ),
        table.replace("|  | Rate", "| Service | Rate")
    );
}

#[test]
fn a_sentence_between_two_tables_parts_them() {
    let page = "Farm        $4.00\nThese rates also apply to every mill in the county.\nMill        $6.00";
    assert_eq!(source(page).split("\n\n").count(), 3);
}

#[test]
fn a_name_that_runs_up_to_its_rate_is_still_a_row() {
    let page = "Meter              $4.00\nEach further meter $3.00\nHydrant            $9.00";
    assert_eq!(source(page), "| Meter | $4.00 |\n| Each further meter | $3.00 |\n| Hydrant | $9.00 |");
}

#[test]
fn a_list_of_hours_is_no_title_for_the_rates_below_it() {
    let page =
        "On-peak:       noon to five, daily\nOff-peak:      all other hours\n\nRATE\n\nEach meter          $4.00";
    let tables = source(page);
    assert!(tables.contains("all other hours |\n\n") && tables.ends_with("\n\n| Each meter | $4.00 |"), "{tables}");
}

#[test]
fn lines_of_a_cell_that_each_open_with_a_number_stay_apart() {
    let page =
        "Peak              11 a.m. to 6 p.m.\nShoulder          6 a.m. to 11 a.m.\n                  6 p.m. to 10 p.m.";
    assert!(source(page).contains("11 a.m.<br>6 p.m."), "{}", source(page));
}

#[test]
fn a_band_with_no_name_is_a_row_of_its_own() {
    let page = "0       -       529       Deposit is asked\n        530+              No deposit\n9       -       12        Other";
    assert!(source(page).contains("| 530+ |"), "{}", source(page));
}

#[test]
fn titles_that_no_upright_rule_parts_keep_their_columns() {
    let page =
        "Lamp          Lumens        Monthly\nPost          2,400         $11.00\nFlood         4,000         $18.00";
    let rule = |at: f64, from: f64, to: f64| Rule { at, from, to, weight: 0.5 };
    let rules = Rules {
        across: [90.0, 103.0, 115.0, 127.0].map(|y| rule(y, 68.0, 270.0)).to_vec(),
        down: vec![
            rule(68.0, 90.0, 127.0),
            rule(136.0, 103.0, 127.0),
            rule(206.0, 103.0, 127.0),
            rule(270.0, 90.0, 127.0),
        ],
    };
    assert_eq!(blocks(&rows(page), &rules, 612.0)[0].lines[0], "| Lamp | Lumens | Monthly |");
}
