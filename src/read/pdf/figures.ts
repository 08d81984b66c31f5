// What a printed amount looks like. It is never wrapped together with the next, and a column of them shows a table's rows.

/** 150,100　１２，９００円　▲3.5％　177.1時間　41:33　500円/月 */
const FIGURE =
  /^[¥￥$△▲+＋\-－−]?\s?[0-9０-９]+(?:[,，][0-9０-９]{3})*(?:[.．:：][0-9０-９]+)?\s?(?:[%％]|[千万億]?円(?:[0-9０-９]+銭)?(?:[/／]\p{L}{1,3})?|時間|[日人点倍])?$/u;
/** …150,100 */
const ENDS_WITH_AMOUNT = /[0-9０-９][,，][0-9０-９]{3}$/;
/** …１２， */
const ENDS_WITHIN_AMOUNT = /[0-9０-９][,，]$/;
/** ９００円… */
const STARTS_WITH_THOUSANDTHS = /^[0-9０-９]{3}(?![0-9０-９])/;
/** 151,200… */
const STARTS_WITH_DIGIT = /^[0-9０-９]/;

export const isFigure = (text: string): boolean => FIGURE.test(text);

/** １２， and ９００円 */
export const isOneAmount = (before: string, after: string): boolean =>
  ENDS_WITHIN_AMOUNT.test(before) && STARTS_WITH_THOUSANDTHS.test(after);

/** 150,100 and 151,200, or 1 and 2, on two lines. */
export const areTwoAmounts = (before: string, after: string): boolean =>
  (isFigure(before) && isFigure(after)) || (ENDS_WITH_AMOUNT.test(before) && STARTS_WITH_DIGIT.test(after));
