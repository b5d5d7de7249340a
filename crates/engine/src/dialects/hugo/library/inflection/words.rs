//! Finds the words of a name such as `myHTMLParser_id`.

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};

/// Those that Hugo writes in capitals.
const ACRONYMS: &str = "
    ACK ACL ADSL AES ANSI API ARP ATM BGP BSS CCITT CHAP CIDR CIR CLI CMOS CPE CPU CRC CRT CSMA DCE
    DEC DES DHCP DMI DNS DRAM DSL DSLAM DTE EHA EIA EIGRP EOF ESS FCC FCS FDDI FTP GBIC GEPOF HDLC
    HTML HTTP HTTPS IANA ICMP ID IDF IDS IEEE IETF IMAP IP IPS ISDN ISP JSON JWT LACP LAN LAPB LAPF
    LLC MAC MC MDF MIB MPLS MTU NAC NAT NBMA NIC NRZ NRZI NVRAM OK OSI OSPF OUI PAP PAT PC PCM PDU
    PIM POP3 POTS PPP PPTP PTT PVST RAM RARP RCP RFC RIP RLL ROM RSTP RTP SDLC SFD SFP SLARP SLIP
    SMTP SNA SNAP SNMP SOF SQL SRAM SSH SSID STP SYN TDM TFTP TIA TOFU UDP URI URL USB UTF8 UTP UUID
    VC VLAN VLSM VPN W3C WAN WEP WPA WWW";

pub(super) fn is_acronym(word: &str) -> bool {
    word.len() <= 5 && ACRONYMS.split_ascii_whitespace().any(|it| it.eq_ignore_ascii_case(word))
}

/// Punctuation stays in its word, and symbols such as `+` are dropped.
pub(super) fn split(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for run in text.split(|letter| !is_in_word(letter)) {
        let (mut start, mut follows_capital) = (0, false);
        for (at, letter) in run.char_indices() {
            if letter.is_uppercase() && (!follows_capital || is_acronym(&run[start..at])) {
                words.push(&run[start..at]);
                start = at;
            }
            follows_capital = letter.is_uppercase();
        }
        words.push(&run[start..]);
    }
    words.retain(|word| !word.is_empty());
    words
}

fn is_in_word(letter: char) -> bool {
    let category = CodePointMapData::<GeneralCategory>::new().get(letter);
    let kept = GeneralCategoryGroup::Letter
        .union(GeneralCategoryGroup::DecimalNumber)
        .union(GeneralCategoryGroup::Punctuation);
    letter == '`' || kept.contains(category) && !"_-:/".contains(letter)
}
