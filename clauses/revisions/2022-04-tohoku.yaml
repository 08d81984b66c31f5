# yaml-language-server: $schema=../../schemas/revision.schema.json
title: 料金メニュー約款の変更のお知らせ
announced: 2022-03-01
effective: 2022-04-01
documents: [menu/tohoku]
reason: 燃料価格が大きく、急に変動する状況が続いています。今後も電気を安定してお届けするため、燃料費調整の上限をなくし、燃料価格の動きを料金に反映できるようにします。
summary_add: 燃料価格が高い月（平均燃料価格がこれまでの上限価格をこえる月）は、変更前より電気料金が高くなります。
no_action_needed: true
example:
  formula: fuel_unit_price
  inputs: { average_price: 39700 }
  basis: 2022年2月分
notes:
  - 燃料費調整は、発電に使う原油・液化天然ガス・石炭の輸入価格に応じて、毎月の電気料金を増減させる仕組みです。燃料価格が基準より高い月は料金に加え、低い月は料金から差し引きます。
  - このメニューは市場連動型ではありません。卸電力取引所の価格が料金に反映されることはありません。
