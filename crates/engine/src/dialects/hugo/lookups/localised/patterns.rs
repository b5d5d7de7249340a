//! Where languages put the signs for per cent and money, as Hugo prints them. ICU4X has no stable data for it.

use crate::formats::go_template::{Result, refuse};
use crate::formats::locale::Locale;

/// Any other currency is shown by its code.
const USUAL_SYMBOLS: &str = "
    AUD=A$ BRL=R$ CAD=CA$ CNY=CN¥ CZK=Kč DKK=kr EUR=€ GBP=£ HKD=HK$ HUF=Ft IDR=Rp ILS=₪ INR=₹
    JPY=JP¥ KRW=₩ MXN=MX$ NOK=kr NZD=NZ$ PLN=zł RON=lei RUB=₽ SEK=kr THB=฿ TRY=₺ TWD=NT$ UAH=₴
    USD=US$ VND=₫ ZAR=R ARS=$ BDT=৳ BYN=р. GEL=₾ AMD=֏ ISK=kr KZT=₸ MYR=RM PKR=Rs SAR=\u{20c1}
    EGP=E£ SGD=$";

/// A tag, its two patterns, and the symbols in which it differs. `#` is the number, `¤` the symbol,
/// `~` a no-break space and `^` a narrow one.
const LANGUAGES: &str = "
    af #% ¤# CAD MXN RON=leu USD;
    ar #\u{200e}%\u{200e} #~¤ AUD=AU$ GBP=UK£ ARS=AR$ SAR=ر.س.\u{200f} AED=د.إ.\u{200f}
        EGP=ج.م.\u{200f};
    be #~% #~¤ BRL CAD JPY=¥ NZD USD=$ BYN=Br ISK=Íkr SGD=S$;
    bg #% #~¤ AUD BRL CAD CNY GBP HKD ILS INR JPY KRW MXN NZD RON TRY TWD UAH USD=щ.д. VND ARS
        BGN=лв. BDT BYN AMD KZT SGD;
    bn #% #¤;
    ca #~% #~¤ AUD=AU$ BRL CAD CNY JPY=¥ MXN USD;
    cs #~% #~¤ AUD=AU$ ILS INR RON=L VND;
    cy #% ¤# KRW ZAR BDT=TK;
    da #~% #~¤ AUD=AU$ DKK=kr. NOK=kr. RON=L SEK=kr. BYN=Br. ISK=kr.;
    de-at #~% ¤~# AUD=AU$ JPY=¥ RON=L USD=$;
    de-ch #% ¤~# AUD=AU$ EUR JPY=¥ RON=L USD=$;
    de #~% #~¤ AUD=AU$ JPY=¥ RON=L USD=$;
    el #% #~¤ USD=$;
    en-au #% ¤# AUD=$ BRL CAD CNY CZK DKK EUR GBP HKD HUF IDR ILS INR JPY KRW MXN NOK NZD PLN RON
        RUB SEK=Kr THB TRY TWD UAH USD VND ZAR ARS BDT=Tk BYN GEL AMD ISK=Kr KZT MYR PKR SAR EGP=£
        SGD;
    en-ca #% ¤# CAD=$ CZK DKK HUF IDR NOK PHP=₱ PLN RON RUB SEK THB TRY UAH ZAR ARS BDT BYN GEL
        AMD ISK KZT MYR PKR SAR EGP SGD;
    en-gb #% ¤# CZK DKK HUF IDR NOK PHP=₱ PLN RON RUB SEK THB TRY UAH ZAR ARS BDT BYN GEL AMD ISK
        KZT MYR PKR SAR EGP SGD;
    en-in #% ¤# CZK DKK HUF IDR NOK PHP=₱ PLN RON RUB SEK THB TRY UAH USD=$ ZAR ARS BDT BYN GEL
        AMD ISK KZT MYR PKR SAR EGP SGD;
    en-nz #% ¤# CZK DKK HUF IDR NOK NZD=$ PHP=₱ PLN RON RUB SEK THB TRY UAH ZAR ARS BDT BYN GEL
        AMD ISK KZT MYR PKR SAR EGP SGD;
    en #% ¤# CZK DKK HUF IDR JPY=¥ NOK PHP=₱ PLN RON RUB SEK THB TRY UAH USD=$ ZAR ARS BDT BYN GEL
        AMD ISK KZT MYR PKR SAR EGP SGD;
    eo #% #^¤ AUD BRL CAD CNY GBP HKD ILS INR JPY KRW MXN NZD TRY TWD USD VND BYN PKR=₨;
    es-ar #% ¤~# AUD BRL CAD CNY EUR GBP HKD ILS INR JPY KRW MXN NZD RON=L THB TWD VND;
    es-mx #% ¤# AUD BRL CAD CNY EUR GBP HKD ILS INR JPY KRW MXN=$ NZD THB TWD USD VND BYN=p.;
    es #~% #~¤ AUD BRL CAD CNY GBP HKD ILS INR JPY KRW MXN NZD RON=L TWD EGP;
    et #% #~¤ AUD=AU$ JPY=¥ USD=$ BYN;
    eu %~# #~¤;
    fi #~% #~¤ AUD BRL CAD CNY CZK DKK HKD HUF IDR ILS INR JPY=¥ KRW MXN NOK NZD PLN RON SEK THB
        TRY TWD UAH USD=$ VND ZAR ARS BDT BYN GEL ISK KZT MYR PKR EGP SGD;
    fr-ca #~% #~¤ AUD=$~AU CAD=$ HKD=$~HK ILS INR JPY=¥ KRW MXN NZD=$~NZ RON=L TRY=TL TWD USD=$~US
        VND ARS BYN=Br GEL EGP=£E SGD=$~SG;
    fr-ch #% #~¤ AUD=$AU CAD=$CA CNY GBP=£GB HKD JPY MXN=$MX NZD=$NZ RON=L TRY=LT TWD USD=$US
        ARS=$AR EGP=£E SGD=$SG;
    fr #~% #~¤ AUD=$AU CAD=$CA CNY GBP=£GB HKD JPY MXN=$MX NZD=$NZ RON=L TRY=LT TWD USD=$US
        ARS=$AR EGP=£E SGD=$SG;
    ga #% ¤# JPY=¥ PHP=₱ USD=$ BYN;
    gl #~% #~¤ MXN=$MX RUB=руб USD=$ BYN=Br;
    he #% #¤ CNY=\u{200e}CN¥\u{200e} JPY=¥ USD=$ BYN=р;
    hi #% ¤# RON=लेई USD=$ GEL=ლ;
    hr #~% #~¤ AUD BRL CAD CNY GBP HKD ILS INR JPY KRW MXN NZD TWD USD VND;
    hu #% #~¤ AUD BRL CAD CNY EUR GBP HKD ILS INR JPY=¥ KRW MXN NZD TWD USD VND;
    hy #% #~¤ USD=$;
    id #% ¤# AUD=AU$ INR=Rs;
    is #% #~¤ AUD BRL CAD DKK=kr. EUR GBP INR KRW MXN NOK=kr. NZD SEK=kr. TWD USD VND BYN ISK=kr.;
    it #% #~¤ BRL HKD INR JPY KRW MXN NOK=NKr PHP=₱ TWD USD VND BYN=Br EGP=£E;
    ja #% ¤# CNY=元 JPY=￥ RON=レイ USD=$;
    ka #% #~¤ AUD CNY HKD ILS INR JPY KRW NZD VND;
    kk #% #~¤ USD=$;
    ko #% ¤# AUD=AU$ RON=L;
    lt #~% #~¤ AUD BRL CAD CNY GBP HKD ILS INR JPY KRW MXN NZD PLN=zl RUB=rb TWD USD VND BDT
        BYN=Br;
    lv #% #~¤ AUD=AU$ JPY=¥ USD=$;
    mk #~% #~¤ AUD CNY GBP HKD ILS INR JPY KRW NZD TWD VND MKD=ден.;
    ms #% ¤# CAD MXN USD;
    nb #~% #~¤ AUD BRL CAD CNY HKD ILS INR JPY KRW MXN NZD RON=L TWD USD VND;
    nl #% ¤~# AUD=AU$ CAD=C$ GEL=ლ;
    nn #~% #~¤ AUD BRL CAD CNY GBP HKD ILS INR JPY KRW MXN NZD TWD=$ USD VND;
    no #~% #~¤ AUD BRL CAD CNY HKD ILS INR JPY KRW MXN NZD RON=L TWD USD VND;
    pl #% #~¤ AUD CAD CNY GBP HKD ILS INR JPY KRW MXN NZD RON=lej TWD USD VND BYN;
    pt-pt #% #~¤ AUD=AU$ RON=L;
    pt #% ¤~# AUD=AU$ RON=L;
    ro #~% #~¤ AUD BRL CAD CNY EUR GBP HKD ILS INR JPY KRW MXN NZD TWD USD VND;
    ru #~% #~¤ JPY=¥ RON=L USD=$ GEL=ლ;
    sk #~% #~¤ AUD BRL CAD CNY GBP HKD ILS=NIS INR JPY KRW NZD TWD USD VND;
    sl #~% #~¤ AUD BRL CAD GBP JPY=¥ MXN NZD TWD USD=$;
    sq #% #~¤ AUD BRL CAD CNY CZK DKK GBP HKD=HKS HUF IDR ILS INR JPY KRW MXN NOK NZD PLN RON RUB
        SEK TRY TWD UAH USD VND ZAR ARS BDT BYN GEL AMD ISK KZT MYR PKR ALL=Lekë EGP SGD;
    sr #% #~¤ AUD JPY=¥ KRW NZD VND GEL=ლ;
    sv #~% #~¤ AUD BRL=BR$ CNY DKK=Dkr GBP HKD INR JPY KRW NOK=Nkr NZD RON=L TWD VND ISK=Ikr
        EGP=EG£;
    sw #% ¤~# KES=Ksh TZS=TSh;
    ta #% ¤# JPY=¥ USD=$;
    th #% ¤# AUD=AU$ JPY=¥;
    tr %# ¤# AUD=AU$ JPY=¥ RON=L USD=$;
    uk #% #~¤ AUD BRL CAD CNY EUR GBP HKD ILS INR JPY=¥ KRW MXN NZD TWD USD VND;
    ur #% ¤# USD=$;
    vi #% #~¤ AUD=AU$ JPY=¥;
    zh-hant #% ¤# AUD=AU$ JPY=¥ KRW=￦ RON=L TWD=$;
    zh #% ¤# AUD=AU$ CNY=¥";

pub(super) struct Patterns {
    percent: &'static str,
    money: &'static str,
    symbols: Vec<&'static str>,
}

impl Patterns {
    pub(super) fn of(locale: &Locale) -> Result<Patterns> {
        let rows = Vec::from_iter(
            LANGUAGES.split(';').map(|row| Vec::from_iter(row.split_ascii_whitespace())),
        );
        let row_of = |tag: &String| rows.iter().find(|row| row[0].eq_ignore_ascii_case(tag));
        let Some([_, percent, money, symbols @ ..]) =
            locale.lineage().iter().find_map(row_of).map(Vec::as_slice)
        else {
            refuse!("this is not supported for `{}`; use `lang.FormatNumber`", locale.tag());
        };
        Ok(Patterns { percent, money, symbols: symbols.to_vec() })
    }

    pub(super) fn percent(&self, number: &str) -> String {
        spaced(self.percent).replace('#', number)
    }

    pub(super) fn money(&self, number: &str, currency: &str) -> String {
        let known = self.symbols.iter().copied().chain(USUAL_SYMBOLS.split_ascii_whitespace());
        let mut known = known.map(|entry| entry.split_once('=').unwrap_or((entry, entry)));
        let symbol =
            known.find(|(code, _)| *code == currency).map_or(currency.into(), |it| spaced(it.1));
        spaced(self.money).replace('#', number).replace('¤', &symbol)
    }
}

fn spaced(text: &str) -> String {
    text.replace('~', "\u{a0}").replace('^', "\u{202f}")
}
