//! Counting lines and columns.

pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// An offset in the input, with its line and column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Position = Position { offset: 0, line: 1, column: 1 };

    /// The position after `text`, which starts here. Linear in `text`.
    pub fn after(self, mut text: &[u8]) -> Position {
        let Position { mut line, mut column, .. } = self;
        let offset = self.offset + text.len();
        if self.offset == 0 {
            text = text.strip_prefix(BYTE_ORDER_MARK.as_bytes()).unwrap_or(text);
        }
        let breaks = count(text, |byte| byte == b'\n');
        if breaks > 0 {
            (line, column) = (line + breaks, 1);
            text = text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text);
        }
        Position { offset, line, column: column + count(text, |byte| byte & 0xC0 != 0x80) }
    }
}

/// Sums in bytes, which the compiler turns into vector instructions.
fn count(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
    text.chunks(192).map(|chunk| usize::from(in_chunk(chunk))).sum()
}
