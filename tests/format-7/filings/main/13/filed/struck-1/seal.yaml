# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2025-06-01
  issued: 2025-04-28
  number: '13'
  purpose: Monthly gas cost.
  short_notice: '2025-05-15: The pipeline''s rate rises then.'
awaits_approval: false
tariff:
  title: Gas
  number: No. 1
  company: Example Gas Company
  address: ''
  hours: ''
  website: ''
  contact:
    name: ''
    title: ''
    phone: ''
    email: ''
  settings: {}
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
sheets:
- sheet: '1'
  revision: 2
  cancels: 0
  passes:
  - 1
  sha256: f5d13ea1effa6ca0b4541707d94e05c9502dc29781ca809660f5b5921d53bf6c
documents:
  filed/check-sheet.md: 3e2098f2924e24e4a5736fdf638e04ad5f47f0e2abadd7cac617e75c6b5f0737
  filed/customer-notice.md: 0295e6389216e4ff5a6d99a7e073b79ca20a663a6eb3f0d6daeaaae3b995d928
  filed/letter.md: 924e566d1113d27cf91cc313f9347f699bd1c00648b9765e873fae83f2d19c83
  filed/notice.md: f921e2ca5505b88950be60aaaa93dcc4fd7f8cd977f0b875fd43b2d6cd11adf2
