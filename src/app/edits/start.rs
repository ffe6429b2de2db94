//! The files of a new workspace.

use crate::{
    files::{FILINGS, SHEETS, embedded, formats::FORMAT, yaml::scalar},
    model::{Details, profile::Profile},
};
use include_dir::{Dir, include_dir};

static SAMPLE_SHEETS: Dir = include_dir!("$CARGO_MANIFEST_DIR/tariff-sheets");
static SAMPLE_FILINGS: Dir = include_dir!("$CARGO_MANIFEST_DIR/filings");

/// The sample that `init` gives unless another is named.
pub const SAMPLE: &str = "long-distance";

/// The files of one sample tariff, by path.
pub fn sample(id: &str) -> impl Iterator<Item = (String, &'static str)> {
    let under = |top: &'static str, folder| {
        embedded(folder).into_iter().map(move |(path, text)| (format!("{top}/{path}"), text))
    };
    let all = under(SHEETS, &SAMPLE_SHEETS).chain(under(FILINGS, &SAMPLE_FILINGS));
    all.filter(move |(path, _)| path.split('/').nth(1) == Some(id))
}

/// A tariff.yaml with a place for everything that `profile` can ask for.
pub fn cover(details: &Details, profile: &Profile) -> String {
    let [title, number, company, id] =
        [&details.title, &details.number, &details.company, &profile.id].map(|text| scalar(text));
    let mut text = format!(
        "format: {FORMAT}\ntitle: {title}\n# The tariff's designation, as in R.C.A. 4100\nnumber: {number}\ncompany: {company}\nprofile: {id}\n\n\
         # Where and when the public may read the tariff, and whom the commission should ask.\n\
         address: \"\"\nhours: \"\"\nwebsite: \"\"\ncontact:\n  name: \"\"\n  title: \"\"\n  phone: \"\"\n  email: \"\"\n"
    );
    if profile.notice.is_empty() && !profile.notice_elsewhere.is_empty() {
        text += "\n# Your commission's notice period. Until it is given, effective dates are not checked.\n\
                 # notice: {days: 30, citation: The statute or rule}\n";
    }
    text.extend(
        (!profile.settings.is_empty()).then_some("\n# A filing may give its own value for any of these.\nsettings:\n"),
    );
    for setting in &profile.settings {
        let choices =
            if setting.values.is_empty() { String::new() } else { format!(" One of: {}.", setting.values.join(", ")) };
        let value = details.settings.get(&setting.name).map_or("\"\"".to_owned(), |value| scalar(value));
        text += &format!("  # {}{choices}\n  {}: {value}\n", setting.about.replace('\n', " "), scalar(&setting.name));
    }
    text
}
