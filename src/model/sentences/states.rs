//! The states, by postal code and by name.

use super::{mentions, squash};

const STATES: &str = "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,\
    DE Delaware,DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,\
    KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,\
    MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,\
    NY New York,NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,\
    SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,WV West Virginia,VA Virginia,\
    WA Washington,WI Wisconsin,WY Wyoming";

struct State {
    code: &'static str,
    name: &'static str,
}

fn all() -> impl Iterator<Item = State> {
    STATES.split(',').filter_map(|state| state.split_once(' ')).map(|(code, name)| State { code, name })
}

/// The postal code of "Texas" or "tx".
pub fn code(place: &str) -> Option<&'static str> {
    let place = place.trim();
    all()
        .find(|state| state.code.eq_ignore_ascii_case(place) || state.name.eq_ignore_ascii_case(place))
        .map(|state| state.code)
}

/// The items of "IL, IN and MI".
pub fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split([',', ';', '/', '&']).flat_map(|part| part.split(" and ")).map(str::trim).filter(|item| !item.is_empty())
}

/// Whether `text` is nothing but states. A code counts only in capitals, since "in" and "or" are words.
pub fn is_list(text: &str) -> bool {
    let is_state = |item: &str| {
        squash(item) == "interstate" || code(item).is_some_and(|code| item.len() > code.len() || item == code)
    };
    items(text).next().is_some() && items(text).all(is_state)
}

/// The first state that `text` names in full.
pub fn named_in(text: &str) -> Option<&'static str> {
    all().find(|state| mentions(text, state.name)).map(|state| state.code)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_has_only_states() {
        assert!(is_list("INTERSTATE, IL, IN and New York") && !is_list("in") && !is_list("IL, Zone 2") && !is_list(""));
        assert_eq!(named_in("Public Service Commission of West Virginia"), Some("WV"));
    }
}
