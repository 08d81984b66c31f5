# yaml-language-server: $schema=../../schemas/revision.schema.json
title: 国の負担軽減策による電気料金の値引きのお知らせ
announced: 2024-07-19
effective: 2024-08-01
documents: [business]
reason: 国の電気・ガス料金の負担軽減策が再開されることを受け、期間を限って電気料金を値引きします。国が定める単価にご使用量を乗じた額を、毎月の燃料費等調整額から差し引きます。
benefits_only: true
no_action_needed: true
measure:
  parameter: relief
  formula: adjustment_unit_price
  covered: "{}でご契約のお客さま"
  coverage: [island_scope, market_scope]
  calendar_heading: 電圧・検針日
  calendar:
    - { label: 低圧, inputs: { voltage: 低圧 }, offset: -1, period: "{month}の検針日から\n{next}の検針日の前日まで" }
    - { label: 高圧（検針日が1日）, inputs: { voltage: 高圧 }, offset: 0, period: "{month}1日から末日まで" }
    - { label: 高圧（上記以外）, inputs: { voltage: 高圧 }, offset: -1, period: "{month}の検針日から\n{next}の検針日の前日まで" }
notes:
  - 特別措置単価は、消費税等相当額を含みます。
  - 値引き後の毎月の燃料費等調整単価は、当社のウェブサイト（https://denki.example/prices/）でご確認いただけます。
