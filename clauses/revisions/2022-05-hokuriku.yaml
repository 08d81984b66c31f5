# yaml-language-server: $schema=../../schemas/revision.schema.json
title: 料金メニュー約款の変更のお知らせ（燃料費調整の見直し）
announced: 2022-03-29
effective: 2022-05-01
first_billing_month: 2022-06
documents: [menu/hokuriku]
reason: 燃料価格の高騰が続き、現在の料金では電気の安定したお届けが難しくなっています。このため、約款の第4条（約款の変更）にもとづき、燃料費調整の計算方法を見直します。
summary_add: 燃料価格が高い月（平均燃料価格がこれまでの上限価格をこえる月）は、変更前より電気料金が高くなります。
no_action_needed: true
impact:
  formula: fuel_unit_price
  inputs: { average_price: 36600 }
  basis: 2022年3月分
  usage_kwh: 300
  chart: { input: average_price }
sections:
  - heading: 毎月の燃料費調整単価の確認方法
    text: |
      請求書のほか、マイページの「ご請求情報」でご確認いただけます。ご登録のIDとパスワードでログインしてください。
      https://denki.example/mypage/
notes:
  - 適用が始まる月の途中でご契約を終了された場合も、その月の料金は変更後の単価で計算します。
  - 燃料費調整は、発電に使う燃料の輸入価格に応じて、毎月の電気料金を増減させる仕組みです。燃料費調整単価にご使用量を乗じた額を、料金に加え、または料金から差し引きます。
  - 代理店を通じてご契約のお客さまは、その代理店にもお問い合わせいただけます。
