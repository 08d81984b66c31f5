# yaml-language-server: $schema=../../schemas/revision.schema.json
title: 電気料金の改定のお知らせ
announced: 2025-08-01
effective: 2025-10-01
first_billing_month: 2025-11
documents: [home]
reason: 送配電設備の利用料と、電気の調達にかかる費用が上がっています。経費の削減に努めてまいりましたが、現在の料金を保つことが難しくなったため、約款の第2条（約款の変更）にもとづき、料金を改定します。
no_action_needed: true
remarks:
  第4条: 送配電設備の利用料の上昇を反映
  第5条:
    - 調達費用の上昇を反映
    - { text: 第3段階の上げ幅は、料金委員会の決定により抑えた, internal: true }
impact:
  - { label: 2人世帯, formula: bill, inputs: { amp: 30, kwh: 260 } }
  - { label: 4人世帯, formula: bill, inputs: { amp: 50, kwh: 420 } }
sections:
  - heading: 改定後の料金を適用する時期
    text: |
      | ご請求 | ご使用期間 | 適用する料金 |
      | --- | --- | --- |
      | 2025年10月分 | 9月の検針日から10月の検針日の前日まで | 現行の料金 |
      | 2025年11月分 | 10月の検針日から11月の検針日の前日まで | 改定後の料金 |
notes:
  - 料金への影響の目安は1か月あたりの税込みの額で、燃料費調整額と再生可能エネルギー発電促進賦課金を含みません。
