# Utilities that file tariffs with the Regulatory Commission of Alaska today.
commission:
  name: Regulatory Commission of Alaska
  address: ["701 West Eighth Avenue, Suite 300", "Anchorage, Alaska 99501"]
  email: rca.mail@alaska.gov
words: {sheet: Sheet, filing: Advice Letter, revised: One Hundred Twenty-First Revision of}

settings:
  - name: certificate
    about: The utility's certificate number, which each sheet prints after RCA.
    source: &sheets {citation: 3 AAC 48.340, basis: text}
  - name: authority
    about: The statute, rule or order under which a filing is made.
    source: &letter {citation: 3 AAC 48.270(a), basis: text}
  - {name: early_date, about: "The cause, on a filing that asks to take effect early.", source: *letter}
  - {name: interim, about: "Set on a filing that asks for interim approval.", values: [requested], only_when_given: true, source: *letter}

numbering:
  patterns: ["{serial}", "TA{serial}-{certificate}"]
  any: true
  source: &numbers {citation: 3 AAC 48.220, basis: text}
revisions:
  source: *sheets

# Notice runs from the day after delivery, and all of it is taken to pass before the effective date.
counting:
  clear_days: true
  source: {citation: 3 AAC 48.280(b), basis: text}
notice:
  - {days: 45, source: &law {citation: AS 42.05.411(a), basis: text}}
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}
deadlines:
  - {name: public_notice, about: Notice to the public is due, days: 15, source: *law}
  - name: suspension
    about: A suspension ends at the latest, unless it is a revenue case, if counted from the requested effective date
    months: 6
    after: requested
    once: suspended
    source: {citation: AS 42.05.421, basis: text}

papers: [letter, notice, customer-notice]
requires:
  sheets: [contents]
  source: {citation: 3 AAC 48.360, basis: text}

symbols:
  any: true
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
  source: {citation: "The Commission's symbols were not found, so these are the usual ones", basis: policy}

page:
  top_left: |
    RCA No. {{ settings.certificate or tariff.number }}
    {{ tariff.company }}
  top_right: |
    {% if sheet.ordinal %}{{ sheet.ordinal }} Revision of{% else %}Original{% endif %} Sheet {{ sheet.number }}
    {% if sheet.cancels %}Canceling {% if sheet.cancels_ordinal %}{{ sheet.cancels_ordinal }} Revision of{% else %}Original{% endif %} Sheet {{ sheet.number }}{% endif %}
  bottom_left: |
    Advice Letter {{ filing.number }}
  bottom_center: |
    Issued by {{ tariff.company }}
    {{ tariff.contact.title }}
  bottom_right: |
    Effective: {{ filing.effective }}
