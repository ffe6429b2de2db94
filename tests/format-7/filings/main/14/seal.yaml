# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2025-06-26
  issued: 2025-05-27
  number: '14'
  purpose: Monthly gas cost.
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
  revision: 3
  cancels: 2
  sha256: 6e8df34095a0544a9193d729dcfec68e808966965b2372ffeb97dbc25612562a
documents:
  filed/check-sheet.md: 06d8e0edbcef557656a8079890c1af5908e043d39581b68b98f1cecc67d15ff8
  filed/customer-notice.md: 488754a5028ffb3cfdb83fc01ec5fcd7fb03261852f8cdbb809f49d9fbf59b42
  filed/letter.md: af400898873e0f4a561b725168d2045347d269f04b1847a12ae27599f14eb101
  filed/notice.md: e19c3693494756b21801b608eebd9665c2520b4b7d99c4cba4a30681f35725b9
