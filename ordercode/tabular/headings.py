"""The words that head an order's columns. They also tell one code page from another."""
# ruff: noqa: SIM905

import re
import unicodedata

# In the form that `letters` gives.
CODE_HEADINGS = frozenset(
    """
    code codes ordercode orderingcode orderingcodes productcode itemcode partcode modelcode typecode
    part parts partno partnumber partnr pn mpn sku item itemno itemnumber article articleno articlenumber product
    model modelno modelnumber type designation catalogno catalogueno catalognumber cataloguenumber
    artikel artikelnummer artikelnr bestellnummer bestellcode typ référence
    품번 품명 품목 형번 형식 형명 규격 모델 모델명 모델번호 코드 주문코드 제품코드 품목코드 부품번호 제품명 발주코드
    型号 型號 规格 規格 规格型号 型号规格 产品型号 订货号 订货型号 订货代码 订购代码 代码 编码 料号 物料编码 零件号
    品番 型番 型式 形式 品名 品目 部品番号 製品番号 コード 注文コード 商品コード 製品コード 品目コード
    """.split()
)
# These mark a quantity inside a longer heading too, as in "Order qty".
QUANTITY_WORDS = ("qty", "quantity", "quantité", "menge", "수량", "数量", "數量")
QUANTITY_HEADINGS = frozenset(
    """
    quantities qnty quant pcs pieces count anz anzahl stück stückzahl stk qté cantidad quantità aantal
    개수 갯수 件数 个数 台数 個数 員数 注文数 発注数
    """.split()
).union(QUANTITY_WORDS)

_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")


def letters(cell: str) -> str:
    """The letters and digits of a short cell, for comparing.

    >>> letters(" Part-No. "), letters("Ｑ'ty")
    ('partno', 'qty')
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", cell[:100]).casefold()))


def headings(cell: str) -> set[str]:
    """What a cell may mean as a heading: all of it, or a part where it has a unit or a translation.

    >>> sorted(headings("수량 (EA)"))
    ['수량', '수량ea']
    """
    cell = unicodedata.normalize("NFKC", cell[:100])
    return {letters(part) for part in (cell, *re.split(r"[/\n]", _BRACKETS.sub("", cell)))} - {""}
