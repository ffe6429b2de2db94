# Gas and electric tariffs under New York's Public Service Law.
# Not found: how days are counted, suspension periods, and the rule for telephone companies (PSL 92).
commission:
  name: New York State Public Service Commission
words: {sheet: Leaf, filing: Filing}

settings:
  - name: type
    about: Set on a filing that only carries out an order, whose letter need not count bills and revenue.
    values: [compliance]
    only_when_given: true
    source: &letter {citation: 16 NYCRR 720-2.2, basis: text}
  - name: stamps
    about: What the leaves print after STAMPS, such as the order that a filing carries out.
    source: &practice {citation: Tariffs on file with the Commission, basis: practice}

numbering:
  patterns: ["{serial}", "{yy}-{serial}"]
  any: true
  source: {citation: The form of filing numbers was not found, basis: policy}
revisions:
  source: *practice

counting:
  source: {citation: "How days are counted was not found, so the filing day counts", basis: policy}
notice:
  - {days: 30, source: &law {citation: Public Service Law 66(12)(b), basis: text}}
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}
# Four weekly notices, the last on the day before the effective date, start 22 days before it.
deadlines:
  - {name: first_publication, about: The first of four weekly newspaper notices must appear, days: 22, before: requested, source: *law}
  - {name: last_publication, about: The last newspaper notice must appear, days: 1, before: requested, source: &proof {citation: 16 NYCRR 720-8.1, basis: text}}
  - {name: proof, about: Proof of publication is due, days: 15, after: requested, source: *proof}

papers: [letter, newspaper-notice, proof-of-publication]
requires:
  impact: true
  source: *letter

symbols:
  # Filed leaves show none. The marked leaves and the letter use these.
  unprinted: true
  legend:
    - {letter: C, kind: changed, meaning: A rule or condition is changed}
    - {letter: D, kind: discontinued, meaning: Matter is discontinued}
    - {letter: I, kind: increase, meaning: A rate is increased}
    - {letter: M, kind: moved, meaning: Matter is moved}
    - {letter: N, kind: new, meaning: Matter is new}
    - {letter: R, kind: reduction, meaning: A rate is reduced}
    - {letter: T, kind: text, meaning: The wording is changed}
  moves:
    to: "This material now appears on Leaf {sheet}."
    from: "This material formerly appeared on Leaf {sheet}."
  source: *practice

page:
  top_left: |
    {{ tariff.number }}
    {{ tariff.company }}
    INITIAL EFFECTIVE DATE: {{ filing.effective }}
    STAMPS: {% if settings.stamps %}{{ settings.stamps }}{% elif filing.order %}Issued in compliance with {{ filing.order }}.{% endif %}
  top_right: |
    LEAF: {{ sheet.number }}
    REVISION: {{ sheet.revision }}
    SUPERSEDING REVISION: {{ sheet.cancels_revision }}
  bottom_center: |
    Issued by: {{ tariff.contact.name }} {{ tariff.contact.title }}
    {{ tariff.address }}
