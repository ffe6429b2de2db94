# What was filed. The tool writes this file; do not edit it.
filing:
  complies: '12'
  effective: 2025-11-01
  issued: 2025-10-27
  number: '16'
  order: Order No. 25-410; UG 520; 2025-10-24; 2025-11-01
  purpose: Carry out the order.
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
  revision: 5
  cancels: 4
  sha256: 34f91694285a388d9af62ede2c8e3931bc31df89f2a1e109d615b1b1d0cbe737
documents:
  filed/check-sheet.md: a2fb5943caae71b609db5a77e0d13f9c747e50e177f26b60e9e6938772e11597
  filed/customer-notice.md: f5893caf4a998feb65c5d1734d38e0e2d6cd12a987ffd6845aa729d510f43710
  filed/letter.md: 92b2b253fbf9d01a246d190f8688f139e6d9d8f2d4b59f9689a0fd315871d385
  filed/notice.md: 832aeb3320868fc4875a9064a62236bda46d89a76f3f905fd05ee8d120c3e812
