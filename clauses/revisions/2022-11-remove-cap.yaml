# yaml-language-server: $schema=../../schemas/revision.schema.json
title: 燃料費調整の上限廃止にともなう約款改定のお知らせ
announced: 2022-09
effective: 2022-11-01
documents: [standard, flex]
reason: |
  燃料価格の高騰が長引いているため、さきにご案内しましたとおり、燃料費調整に設けていた上限をなくします。
  あわせて、再生可能エネルギーに関する法律の題名が改められたことを約款に反映します。
summary_add: 燃料価格が高い月（平均燃料価格がこれまでの上限価格をこえる月）は、変更前より電気料金が高くなります。
no_action_needed: true
style: { preset: utility, removed: （削除） }
remarks:
  standard 別表1: 法律の題名の変更
  flex 第5条: 法律の題名の変更
