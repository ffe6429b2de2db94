# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2025-04-02
  issued: 2025-03-03
  number: '12'
  purpose: General rate case.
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
  revision: 1
  cancels: 0
  sha256: 1ab8a78a96a3b9e2021b78677725c41f459a64bb69d6d0e4045fd387931996ff
- sheet: '2'
  revision: 1
  cancels: 0
  sha256: 6d61a1a15d893e3a80fbe575e7226f2377a037c57380de24256c4304d78bbd61
documents:
  filed/check-sheet.md: b0ad8ab8bba9d30202cb28e6bf0b5d16c69a78e07c897ae241d81dc84ca25a1b
  filed/customer-notice.md: fe974681b9906035e39386c8f1f16c63df7e581ea8ba38ca6748346d5139b73f
  filed/letter.md: 65f7413a63d295dbf4dabcb16f18dad148ccaa9b524e962b00d09a0b879a4830
  filed/notice.md: 9880e75c07b87d6c877a48a8ad458ce39a53649b8b9a7d656aaf76772607f1cb
