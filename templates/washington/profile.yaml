# Tariffs under chapter 480-80 of the Washington Administrative Code.
commission:
  name: Washington Utilities and Transportation Commission
words: {sheet: Sheet, filing: Advice}

settings:
  - name: industry
    about: Only a telecommunications company has the shorter notice for reductions.
    values: [telecommunications, electric, gas, water, other]
    source: &notice {citation: WAC 480-80-121, basis: text}
  - name: customer_notice
    about: Set it where the rule for your industry lets you tell customers 15 days ahead, and you meet its terms.
    values: [15-day]
    only_when_given: true
    source: &customers {citation: "The Commission's customer notice rules for each industry", basis: secondary}
  - name: comment_address
    about: Where customers may write to the Commission, for the customer notice.
    source: &water {citation: WAC 480-110-425(3), basis: text}

numbering:
  patterns: ["WA-{serial}", "{yy}-{serial:2}", "{serial}"]
  source: {citation: The company numbers its own filings, basis: policy}
revisions:
  reuse_rejected: true
  source: {citation: WAC 480-80-103(3), basis: text}

counting:
  received_on_business_days: true
  source: {citation: "WAC 480-80-121; the Commission's filing instructions", basis: secondary}
holidays:
  saturday_to_friday: true
  sunday_to_monday: true
  days:
    - {name: New Year's Day, month: 1, day: 1}
    - {name: Martin Luther King Jr. Day, month: 1, day: 15, weekday: monday}
    - {name: Presidents' Day, month: 2, day: 15, weekday: monday}
    - {name: Memorial Day, month: 5, day: 25, weekday: monday}
    - {name: Juneteenth, month: 6, day: 19, since: 2022}
    - {name: Independence Day, month: 7, day: 4}
    - {name: Labor Day, month: 9, day: 1, weekday: monday}
    - {name: Veterans Day, month: 11, day: 11}
    - {name: Thanksgiving Day, month: 11, day: 22, weekday: thursday}
    - {name: The day after Thanksgiving, month: 11, day: 23, weekday: friday}
    - {name: Christmas Day, month: 12, day: 25}
  source: {citation: RCW 1.16.050, basis: text}

notice:
  - {days: 30, when: {industry: [electric, gas, water]}, source: {citation: RCW 80.28.060, basis: text}}
  - {days: 10, changes: [reduction], when: {industry: [telecommunications]}, source: *notice}
  - {days: 30, source: *notice}
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}
customer_notice:
  - {days: 30, changes: &felt [increase, changed, discontinued], when: {industry: [water]}, source: *water}
  - {days: 15, changes: *felt, when: {customer_notice: [15-day]}, source: *customers}
  - {days: 30, changes: *felt, source: *customers}
grandfathering:
  customer_notice: {days: 30, source: *customers}
deadlines:
  - name: notice_statement
    about: The statement of any customer notice is due
    days: 10
    when: {industry: [telecommunications]}
    source: {citation: WAC 480-120-198(1), basis: text}

papers: [letter, customer-notice]
requires:
  front_matter: [title-page, contents, legend]
  source: {citation: WAC 480-80-102, basis: text}

symbols:
  legend:
    - {letter: C, kind: changed, meaning: A condition or regulation is changed}
    - {letter: D, kind: discontinued, meaning: "A rate, service, regulation or condition is discontinued"}
    - {letter: I, kind: increase, meaning: A rate is increased}
    - {letter: M, kind: moved, meaning: Matter has come from another sheet}
    - {letter: K, kind: moved, meaning: Matter has gone to another sheet}
    - {letter: N, kind: new, meaning: "A rate, service, regulation, condition or sheet is new"}
    - {letter: O, meaning: There is no change}
    - {letter: R, kind: reduction, meaning: A rate is reduced}
    - {letter: T, kind: text, meaning: The text is changed for clarity}
  moves:
    left_behind: K
    to: "This material now appears on Sheet {sheet}."
    from: "This material formerly appeared on Sheet {sheet}."
  source: {citation: WAC 480-80-105(4), basis: text}

page:
  # WAC 480-80-103(1)(b).
  stamp_space: true
  top_left: |
    {{ tariff.number }}
    {{ tariff.company }}
    {{ tariff.title }}
  top_right: |
    {{ sheet.designation }}
    {% if sheet.in_lieu_of %}In lieu of {{ sheet.in_lieu_of }}{% endif %}
    {% if sheet.cancels %}Canceling {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Issued: {{ filing.issued }}
    Advice No. {{ filing.number }}
  bottom_center: |
    Issued by {{ tariff.company }}
    {{ tariff.contact.title }}
  bottom_right: |
    Effective: {{ filing.effective }}
