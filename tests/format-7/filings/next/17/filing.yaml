number: "17"
purpose: Issue No. 1 again as No. 2.
issued: 2026-03-02
effective: 2026-05-01
reissues: {tariff: main, number: No. 1}
