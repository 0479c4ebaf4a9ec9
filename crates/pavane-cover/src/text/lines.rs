//! Splits a stream into numbered lines, without copying them and without reading ahead.
//!
//! A line ends at LF, CRLF or CR. It is handed out as soon as its first closing byte has arrived,
//! so a program at the other end of a pipe never has to send more to get its answer.

use std::io::{self, Read};

use super::Located;

/// The most bytes in a line. That is room for millions of item names.
const LONGEST_LINE: usize = 64 << 20;
/// The first size of the buffer, which is what a pipe holds.
const BLOCK: usize = 64 << 10;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Why a stream could not be read as lines. Nothing can be read after it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum TextError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("the line is longer than {} MiB", LONGEST_LINE >> 20)]
    LineTooLong,
    #[error("the input is binary, or text in UTF-16 or UTF-32; save it as UTF-8")]
    NotText,
}

/// One line, with neither its line end nor a byte-order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Its place, counted from 1.
    pub number: u64,
    /// Its content. A comment may be in any code page, so this is not known to be UTF-8.
    pub bytes: &'a [u8],
}

/// How far the lines have been handed out.
#[derive(Clone, Copy, Debug, Default)]
struct Cursor {
    /// Where the next line starts in the buffer.
    start: usize,
    /// No line ends between `start` and here.
    searched: usize,
    lines_read: u64,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_return: bool,
}

/// The lines of a stream. It does its own buffering.
#[derive(Debug)]
pub struct Lines<R> {
    source: R,
    buffer: Vec<u8>,
    filled: usize,
    cursor: Cursor,
    /// Lines that were handed out stay in the buffer, to be handed out again.
    looking_ahead: bool,
    ended: bool,
}

impl<R: Read> Lines<R> {
    /// The lines of `source`.
    pub fn new(source: R) -> Self {
        let cursor = Cursor::default();
        Self { source, buffer: Vec::new(), filled: 0, cursor, looking_ahead: false, ended: false }
    }

    /// The next line, waiting for it if need be, or `None` at the end.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, Located<TextError>> {
        while self.find_end().is_none() && self.fill()? {}
        Ok(self.next_buffered())
    }

    /// The next line, if all of it has been read from the source already. This never waits.
    #[inline]
    pub fn next_buffered(&mut self) -> Option<Line<'_>> {
        let end = self.find_end()?;
        let bytes = &self.buffer[self.cursor.start..end];
        self.cursor = Cursor {
            start: self.filled.min(end + 1),
            searched: self.filled.min(end + 1),
            lines_read: self.cursor.lines_read + 1,
            after_return: end < self.filled && self.buffer[end] == b'\r',
        };
        let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        Some(Line { number: self.cursor.lines_read, bytes })
    }

    /// Waits for more of the source. It returns `false` if the end had been reached before.
    pub fn fill(&mut self) -> Result<bool, Located<TextError>> {
        if self.ended {
            return Ok(false);
        }
        self.read_block().map(|()| true).map_err(|cause| {
            self.ended = true;
            self.filled = self.cursor.start;
            self.cursor.searched = self.filled;
            Located::on_line(self.cursor.lines_read + 1, cause)
        })
    }

    /// Lets `look` read lines, and then puts them back. They are all kept in memory meanwhile.
    pub fn look_ahead<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let before = (self.cursor, std::mem::replace(&mut self.looking_ahead, true));
        let seen = look(self);
        (self.cursor, self.looking_ahead) = before;
        self.cursor.searched = self.cursor.start;
        seen
    }

    /// Where the next line ends in the buffer, if it does.
    #[inline]
    fn find_end(&mut self) -> Option<usize> {
        let (text, cursor) = (&self.buffer[..self.filled], &mut self.cursor);
        if cursor.after_return {
            cursor.start += usize::from(*text.get(cursor.start)? == b'\n');
            cursor.searched = cursor.start;
            cursor.after_return = false;
        }
        let rest = &text[cursor.searched..];
        cursor.searched += memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let is_last_line = self.ended && cursor.start < text.len();
        (cursor.searched < text.len() || is_last_line).then_some(cursor.searched)
    }

    fn read_block(&mut self) -> Result<(), TextError> {
        self.make_room()?;
        let count = loop {
            match self.source.read(&mut self.buffer[self.filled..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        // Wide text has a zero byte in its first line, or at the latest just after that line's end.
        let block = &self.buffer[self.filled..][..count];
        let first_line = memchr::memchr2(b'\n', b'\r', block).map_or(count, |end| end + 2);
        if self.cursor.lines_read == 0 && block[..first_line.min(count)].contains(&0) {
            return Err(TextError::NotText);
        }
        self.filled += count;
        self.ended = count == 0;
        Ok(())
    }

    fn make_room(&mut self) -> Result<(), TextError> {
        let Cursor { start, searched, .. } = self.cursor;
        if start > 0 && !self.looking_ahead {
            self.buffer.copy_within(start..self.filled, 0);
            self.filled -= start;
            (self.cursor.start, self.cursor.searched) = (0, searched - start);
        }
        if self.filled >= LONGEST_LINE {
            return Err(TextError::LineTooLong);
        }
        if self.filled == self.buffer.len() {
            self.buffer.resize(BLOCK.max(2 * self.filled), 0);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(lines: &mut Lines<impl Read>) -> Vec<String> {
        let show = |line: Line| format!("{} {}", line.number, line.bytes.escape_ascii());
        std::iter::from_fn(|| lines.next_line().unwrap().map(show)).collect()
    }

    #[test]
    fn any_line_end_works_wherever_the_reads_are_cut() {
        let text = "\u{feff}a\r\n\nb\rc\r\n\r\nd".as_bytes();
        for cut in 0..text.len() {
            let mut lines = Lines::new(text[..cut].chain(&text[cut..]));
            assert_eq!(texts(&mut lines), ["1 a", "2 ", "3 b", "4 c", "5 ", "6 d"]);
        }
    }

    #[test]
    fn lines_seen_ahead_come_again() {
        let text = "0123456789\r\n".repeat(BLOCK / 4);
        let mut lines = Lines::new(text.as_bytes());
        lines.next_line().unwrap();
        let ahead = lines.look_ahead(texts);
        assert_eq!(ahead.len(), BLOCK / 4 - 1);
        assert_eq!(texts(&mut lines), ahead);
    }

    #[test]
    fn half_a_line_is_not_handed_out() {
        let mut lines = Lines::new(b"a\nb".chain(&b"c\n"[..]));
        lines.fill().unwrap();
        assert_eq!(lines.next_buffered().unwrap().bytes, b"a");
        assert_eq!(lines.next_buffered(), None);
        assert_eq!(texts(&mut lines), ["2 bc"]);
    }

    #[test]
    fn what_is_not_text_is_refused() {
        let refusal = |source: &mut dyn Read| Lines::new(source).next_line().unwrap_err().cause;
        assert!(matches!(refusal(&mut io::repeat(b'1')), TextError::LineTooLong));
        assert!(matches!(refusal(&mut &b"\xff\xfe\n\0"[..]), TextError::NotText));
    }
}
