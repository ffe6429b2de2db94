use crate::rules::{Context, Relief, Report, Rule};

pub static RULE: Rule = Rule {
    name: "invalid-setting",
    what: "A setting that the rules turn on is missing, misspelt, or has a value that the profile does not know.",
    why: "Notice periods depend on such facts as the carrier's class or the filing's tier. A slip would pick the \
        wrong period.",
    fix: "Set it under `settings:`, in tariff.yaml for every filing or in filing.yaml for one.",
    step: None,
    wrong: "settings: {tier: 4}",
    right: "settings: {tier: 2}",
    relief: Relief::None,
    sources: |profile| {
        profile
            .settings
            .iter()
            .map(|s| (format!("{}: {} {}", s.name, s.about, s.values.join(", ")).trim().to_owned(), &s.source))
            .collect()
    },
    check,
};

fn check(context: &Context, report: &mut Report) {
    let known = &context.profile.settings;
    let own = context.open.iter().map(|open| (&open.filing.settings, &open.filing.origin));
    for (settings, origin) in own.chain([(&context.tariff.details.settings, &context.tariff.origin)]) {
        for (name, value) in settings {
            let (message, choices) = match known.iter().find(|setting| setting.name == *name) {
                None => {
                    (format!("The profile has no setting `{name}`."), known.iter().map(|s| s.name.clone()).collect())
                }
                Some(setting) if setting.values.is_empty() || setting.values.contains(value) => continue,
                Some(setting) => (format!("`{name}` cannot be \"{value}\"."), setting.values.clone()),
            };
            let remedy = if choices.is_empty() {
                "Remove it.".to_owned()
            } else {
                format!("Use one of: {}.", choices.join(", "))
            };
            report.error(origin.at(&format!("settings.{name}")), message).remedy(remedy);
        }
    }
    for open in context.drafts() {
        for setting in known.iter().filter(|setting| setting.required && !open.settings.contains_key(&setting.name)) {
            let choices = if setting.values.is_empty() {
                String::new()
            } else {
                format!(" It is one of: {}.", setting.values.join(", "))
            };
            let message =
                format!("{} needs the setting `{}`. {}{choices}", open.filing.number, setting.name, setting.about);
            report.error(open.filing.origin.at("settings"), message).cite(&setting.source).in_filing(open.filing);
        }
    }
}
