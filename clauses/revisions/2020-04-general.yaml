# yaml-language-server: $schema=../../schemas/revision.schema.json
title: 電気需給約款の改定のお知らせ
announced: 2020-03
effective: 2020-04-01
documents: [standard/kanto]
reason: 改正民法の施行に対応するとともに、延滞利息の計算方法を見直します。あわせて、用語の定義とお手続きの定めを整理します。
prices_unchanged: true
no_action_needed: true
style: { preset: utility, added: （新設） }
remarks:
  "2": 改正民法への対応
  "3": 用語の整理
  "#late-interest": 計算の対象から税と賦課金を除くため
