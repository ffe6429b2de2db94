# Any commission that has no profile of its own. It states no law: give the notice period in
# tariff.yaml, and `check` will hold filings to it.
commission:
  name: ""
words: {sheet: Sheet, filing: Filing}

settings:
  - name: commission
    about: The commission's name, for the letter and notices.
    source: &practice {citation: Tariffs on file with state and federal commissions, basis: practice}

numbering:
  patterns: ["{serial}", "{yy}-{serial}", "20{yy}-{serial:2}"]
  lettered_supplements: true
  any: true
  source: *practice
revisions:
  source: *practice
counting:
  source: *practice

notice: []
notice_elsewhere:
  - {place: Idaho, days: 30, source: {citation: Idaho Code 61-307, basis: text}}
  - {place: Illinois, days: 45, source: {citation: 220 ILCS 5/9-201(a), basis: text}}
  - {place: Kentucky, days: 30, source: {citation: KRS 278.180, basis: text}}
  - {place: Pennsylvania, days: 60, source: {citation: 66 Pa.C.S. 1308(a), basis: text}}
  - {place: Texas (electric), days: 35, source: {citation: 16 TAC 22.243(a), basis: text}}
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}

symbols:
  legend:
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
  any: true
  source: *practice

page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.title }}
  top_right: |
    {{ tariff.number }}
    {{ sheet.designation }}
    {% if sheet.cancels %}Canceling {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Issued: {{ filing.issued }}
  bottom_center: |
    {% if filing.number %}Filing {{ filing.number }}{% endif %}
  bottom_right: |
    Effective: {{ filing.effective }}
