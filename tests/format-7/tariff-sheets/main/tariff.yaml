format: 7
title: Gas
# The tariff's designation, as in R.C.A. 4100
number: No. 1
company: Example Gas Company
profile: oregon

# Where and when the public may read the tariff, and whom the commission should ask.
address: ""
hours: ""
website: ""
contact:
  name: ""
  title: ""
  phone: ""
  email: ""
reissued_as: next
