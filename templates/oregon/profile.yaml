# Tariffs under OAR chapter 860, division 22. Write the tariff's number as "PUC Oregon No. 1".
commission:
  name: Public Utility Commission of Oregon
words: {sheet: Sheet No., filing: Advice No.}

numbering:
  patterns: ["{serial}", "{yy}-{serial}"]
  any: true
  source: {citation: The form of filing numbers was not found, basis: policy}
revisions:
  source: {citation: OAR 860-022-0005, basis: text}

counting:
  source: {citation: "How days are counted was not found, so the filing day counts", basis: policy}
notice:
  - {days: 30, source: {citation: OAR 860-022-0015, basis: text}}
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}

papers: [letter, customer-notice]
requires:
  impact: true
  source: {citation: "OAR 860-022-0025, -0030", basis: text}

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
  source: {citation: Tariffs on file with the Commission, basis: practice}

page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.number }}
  top_right: |
    {{ sheet.designation }}
    {% if sheet.cancels %}Canceling {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Advice No. {{ filing.number }}
    Issued {{ filing.issued }}
  bottom_center: |
    {{ tariff.contact.title }}
  bottom_right: |
    Effective {{ filing.effective }}
