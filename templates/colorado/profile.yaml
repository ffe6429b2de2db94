# Tariffs under 4 CCR 723. Rule 1207, which sets the notice period, was not read; other rules speak of 30 days.
commission:
  name: Colorado Public Utilities Commission
words: {sheet: Sheet, filing: Advice Letter}

numbering:
  patterns: ["{serial}", "{yy}-{serial}"]
  any: true
  source: {citation: The form of filing numbers was not found, basis: policy}
revisions:
  source: &practice {citation: Tariffs on file with the Commission, basis: practice}

counting:
  clear_days: true
  source: &counting {citation: 4 CCR 723-1-1210(a), basis: text}
notice:
  - {days: 30, source: {citation: 4 CCR 723-3-3109(b), basis: text}}
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}
deadlines:
  - {name: protests, about: Protests are generally due, days: 10, before: requested, source: *counting}
  - name: suspension
    about: The first suspension ends at the latest, if counted from the requested effective date
    days: 120
    after: requested
    once: suspended
    source: &suspension {citation: 4 CCR 723-1-1305(e), basis: text}
  - {name: further_suspension, about: Any further suspension ends at the latest, days: 130, after: suspension, source: *suspension}

papers: [letter, customer-notice]
requires:
  impact: true
  source: {citation: "4 CCR 723-3-3110, 4-4110, 5-5110", basis: text}

symbols:
  legend:
    - {letter: A, meaning: Matter is rolled into or out of base rates}
    - {letter: C, kind: changed, meaning: A rule or condition is changed}
    - {letter: D, kind: discontinued, meaning: Matter is discontinued}
    - {letter: I, kind: increase, meaning: A rate is increased}
    - {letter: M, kind: moved, meaning: Matter is moved}
    - {letter: N, kind: new, meaning: Matter is new}
    - {letter: R, kind: reduction, meaning: A rate is reduced}
    - {letter: T, kind: text, meaning: The wording is changed}
  moves:
    to: "This material now appears on Sheet {sheet}."
    from: "This material formerly appeared on Sheet {sheet}."
  source: *practice

page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.title }}
  top_right: |
    {{ tariff.number }}
    {% if filing.substitutes %}Sub. {% endif %}{{ sheet.designation }}
    {% if sheet.cancels %}Cancels {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Advice Letter {{ filing.number }}
  bottom_center: |
    {{ tariff.contact.title }}
  bottom_right: |
    Issued: {{ filing.issued }}
    Effective: {{ filing.effective }}
