# A price guide for detariffed services. No commission receives it, and it needs no notice unless
# you set a period under `notice`. Number its sheets Part-Section-Sheet, as in 4-5-12.
commission:
  name: ""
words: {sheet: Sheet, filing: Tracking No.}

settings:
  - name: state
    about: What starts each tracking number, such as CA.
    source: &practice {citation: Published price guides, basis: practice}

numbering:
  patterns: ["{state}-{yy}-{serial:4}", "{yy}-{serial:4}"]
  source: *practice
revisions:
  source: *practice
counting:
  source: *practice
notice: []
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}

papers: [letter, notice, customer-notice]

symbols:
  legend:
    - {letter: C, kind: changed, meaning: A term or condition is changed}
    - {letter: D, kind: discontinued, meaning: Matter is discontinued}
    - {letter: I, kind: increase, meaning: A price is increased}
    - {letter: M, kind: moved, meaning: Matter is moved}
    - {letter: N, kind: new, meaning: Matter is new}
    - {letter: R, kind: reduction, meaning: A price is reduced}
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
    {{ sheet.designation }}
    {% if sheet.cancels %}Replacing {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Tracking No. {{ filing.number }}
  bottom_center: |
    Issued: {{ filing.issued }}
  bottom_right: |
    Effective: {{ filing.effective }}
