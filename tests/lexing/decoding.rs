//! Files as editors save them.

use crate::refusal;
use ag_runtime::decode;
use std::borrow::Cow;

const TEXT: &str = "é\r\n😀 end";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_marked_encoding_gives_the_same_text() {
    let marked = format!("\u{feff}{TEXT}");
    assert_eq!(decode(&utf16(&marked, u16::to_le_bytes)).unwrap(), TEXT);
    assert_eq!(decode(&utf16(&marked, u16::to_be_bytes)).unwrap(), TEXT);
    assert!(matches!(decode(marked.as_bytes()), Ok(Cow::Borrowed(TEXT))));
    assert!(matches!(decode(TEXT.as_bytes()), Ok(Cow::Borrowed(TEXT))));
    assert_eq!(decode(b"").unwrap(), "");
}

#[test]
fn an_unknown_encoding_is_reported_with_its_position() {
    assert_eq!(
        refusal(decode(b"\xEF\xBB\xBFone\r\n\xC3\xA9t\xE9 x")),
        "2:3: byte 0xE9 is not UTF-8, and the encoding cannot be known: save the text as UTF-8"
    );
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        assert!(refusal(decode(&utf16("[1]", bytes))).contains("without a byte-order mark"));
    }
    assert!(refusal(decode(b"\xFF\xFE\0\0a\0\0\0")).contains("UTF-32"));
}

#[test]
fn broken_utf16_is_reported_with_its_position() {
    assert!(
        refusal(decode(b"\xFF\xFEa\0\0\xD8b\0"))
            .starts_with("1:2: the encoding is UTF-16, but 0xD800")
    );
    assert_eq!(
        refusal(decode(b"\xFE\xFF\0\n\0")),
        "2:1: the input ends in the middle of a character"
    );
}
