# Advice letters under California's General Order 96-B.
# The period of notice to customers is for you to set, under `customer_notice`.
commission:
  name: California Public Utilities Commission
  address: [505 Van Ness Avenue, "San Francisco, California 94102"]
words: {sheet: Sheet, filing: Advice Letter}

settings:
  - name: tier
    about: The advice letter's tier.
    values: ["1", "2", "3"]
    required: true
    source: &order {citation: General Order 96-B, basis: secondary}
  - name: industry
    about: The letter that ends advice and sheet numbers, such as E for electric.
    required: true
    source: &practice {citation: Tariffs on file with the Commission, basis: practice}
  - {name: division, about: "The industry division that receives protests, such as Energy Division.", source: *order}
  - {name: decision, about: The decision that a filing carries out., source: *practice}
  - {name: resolution, about: The resolution that approves a filing., source: *practice}

numbering:
  patterns: ["{serial}-{industry}"]
  lettered_supplements: true
  source: *practice
revisions:
  source: *practice
serials: *practice

counting:
  roll_deadlines: true
  source: *order
holidays:
  sunday_to_monday: true
  days:
    - {name: New Year's Day, month: 1, day: 1}
    - {name: Martin Luther King Jr. Day, month: 1, day: 15, weekday: monday}
    - {name: Presidents' Day, month: 2, day: 15, weekday: monday}
    - {name: The holiday of March 31, month: 3, day: 31}
    - {name: Memorial Day, month: 5, day: 25, weekday: monday}
    - {name: Independence Day, month: 7, day: 4}
    - {name: Labor Day, month: 9, day: 1, weekday: monday}
    - {name: Veterans Day, month: 11, day: 11}
    - {name: Thanksgiving Day, month: 11, day: 22, weekday: thursday}
    - {name: The day after Thanksgiving, month: 11, day: 23, weekday: friday}
    - {name: Christmas Day, month: 12, day: 25}
  source: {citation: California Government Code 6700 and 19853, basis: secondary}

# Tier 1 may take effect on the day it is submitted. Tier 3 waits for a resolution, whenever that comes.
notice:
  - {days: 30, when: {tier: ["2"]}, source: *order}
  - {days: 0, source: *order}
approval:
  when: {tier: ["2", "3"]}
  deemed: {days: 30, when: {tier: ["2"]}, source: {citation: "General Order 96-B, General Rule 7.3.4", basis: secondary}}
  source: *order
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}
deadlines:
  - {name: protests, about: Protests are due, days: 20, source: *order}
  - {name: reply, about: The reply to any protest is due, days: 5, after: protests, count: business, source: *order}
  - {name: review, about: The staff's first review ends, days: 30, when: {tier: ["2"]}, source: *order}
  - {name: suspension, about: &held The first suspension ends at the latest, days: 120, after: review, once: suspended, source: *order}
  - {name: suspension, about: *held, days: 150, once: suspended, source: *order}
  - {name: further_suspension, about: Any further suspension ends at the latest, months: 6, after: suspension, source: *order}

papers: [cover-sheet, letter, customer-notice]
also_send:
  - {what: A copy of the letter to everyone on your service list., source: {citation: "General Order 96-B, General Rule 4.3", basis: secondary}}

symbols:
  legend:
    - {letter: C, kind: changed, meaning: A rule or condition is changed}
    - {letter: D, kind: discontinued, meaning: Matter is discontinued}
    - {letter: I, kind: increase, meaning: A figure is increased}
    - {letter: L, kind: moved, meaning: Matter is relocated}
    - {letter: N, kind: new, meaning: Matter is new}
    - {letter: R, kind: reduction, meaning: A figure is reduced}
    - {letter: T, kind: text, meaning: The wording is changed}
  moves:
    to: "This material now appears on Sheet {sheet}."
    from: "This material formerly appeared on Sheet {sheet}."
  # Set this to false to mark a larger discount as a reduction.
  discounts_follow_figure: true
  source: *practice

page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.number }}
    {{ tariff.title }}
  top_right: |
    {% if sheet.revision == 0 %}Original{% else %}Revised{% endif %} Cal. P.U.C. Sheet No. {{ sheet.serial }}-{{ settings.industry }}
    {% if sheet.cancels_serial %}Cancelling {% if sheet.cancels_original %}Original{% else %}Revised{% endif %} Cal. P.U.C. Sheet No. {{ sheet.cancels_serial }}-{{ settings.industry }}{% endif %}
    Sheet {{ sheet.number }}
  bottom_left: |
    Advice {{ filing.number }}
    Decision {{ settings.decision }}
  bottom_center: |
    Issued by
    {{ tariff.contact.name }}
    {{ tariff.contact.title }}
  bottom_right: |
    Date Submitted {{ filing.issued }}
    Effective {{ filing.effective }}
    Resolution {{ settings.resolution }}
