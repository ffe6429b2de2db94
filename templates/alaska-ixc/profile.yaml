# Registered long distance carriers in Alaska, under the regime in force until 2019.
# A 2019 statute (SB 83) relieved most Alaska telephone companies of filing tariffs.
commission:
  name: Regulatory Commission of Alaska
  address: ["701 West Eighth Avenue, Suite 300", "Anchorage, Alaska 99501"]
  email: rca.mail@alaska.gov
words: {sheet: Sheet, filing: Advice Letter}

numbering:
  patterns: ["TX-{serial}-{tariff}", "TX-{serial}"]
  source: {citation: "Advice letters on file with the Commission", basis: practice}
revisions:
  source: {citation: "Tariffs on file with the Commission", basis: practice}

# Weekend effective dates occur, so nothing rolls.
counting:
  source: {citation: "Advice letters on file with the Commission", basis: practice}
notice:
  - days: 30
    source: {citation: "Advice letters under 3 AAC 52.367; 3 AAC 52.370 gives certificated carriers 30 days", basis: practice}
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}
deadlines:
  - name: comments
    about: Comments on the filing are due
    days: 20
    source: {citation: "Public notices under 3 AAC 52.367(c)", basis: practice}

symbols:
  legend:
    - {letter: C, kind: changed, meaning: A rule or condition is changed}
    - {letter: D, kind: discontinued, meaning: "A rate, rule or condition is discontinued"}
    - {letter: I, kind: increase, meaning: A rate is increased}
    - {letter: L, kind: moved, meaning: Matter is relocated from or to another place in the tariff}
    - {letter: N, kind: new, meaning: "A rate, rule, condition or sheet is new"}
    - {letter: R, kind: reduction, meaning: A rate is reduced}
    - {letter: S, meaning: Matter is reissued}
    - {letter: T, kind: text, meaning: "The wording is changed, and its meaning is not"}
  moves:
    numbered: true
    to: "This material now appears on Sheet {sheet}."
    from: "This material formerly appeared on Sheet {sheet}."
  source: {citation: "Tariffs on file with the Commission", basis: practice}

# Real filings have no check sheet.
papers: [letter, form, notice, customer-notice]

requires:
  details: [address, hours, website, contact]
  sheets: [contents, notices]
  source: {citation: "3 AAC 52.367(a), (c)", basis: text}

# The maximum rates of 3 AAC 52.358(d) are for you to set. For example:
# limits:
#   maximum-rates:
#     - {what: the rate a minute, about: per minute, at_most: 0.50}

page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.title }}
  top_right: |
    {{ tariff.number }}
    {{ sheet.designation }}
    {% if sheet.in_lieu_of %}In lieu of {{ sheet.in_lieu_of }}{% endif %}
    {% if sheet.cancels %}Canceling {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Issued: {{ filing.issued }}
    Advice Letter {{ filing.number }}
  bottom_center: |
    {% if tariff.contact.title %}Issued by: {{ tariff.contact.title }}{% endif %}
    {{ tariff.address }}
  bottom_right: |
    Effective: {{ filing.effective }}
