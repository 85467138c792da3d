//! gzip data: one member or many, as bgzip and `cat` make them.

use std::io::{self, BufRead, ErrorKind, Read};

use flate2::bufread::GzDecoder;

pub(super) const MAGIC: &[u8] = b"\x1f\x8b\x08";

const CUT_SHORT: &str = "the gzip data is cut short (truncated); fetch or compress the file again";

pub(super) struct Gunzip<R> {
    /// The member that is being read. It is `None` after the last.
    member: Option<GzDecoder<R>>,
    member_is_empty: bool,
    /// The last whole member was a block of bgzip with data in it. bgzip closes each file with an empty block, and
    /// only that shows the file to be whole: cut between two blocks, it is still valid gzip.
    awaits_closing_block: bool,
}

impl<R: BufRead> Gunzip<R> {
    pub(super) fn new(source: R) -> Self {
        Self { member: Some(GzDecoder::new(source)), member_is_empty: true, awaits_closing_block: false }
    }

    /// Moves on from a member that has been read to its end.
    fn next_member(&mut self) -> io::Result<()> {
        let Some(member) = self.member.take() else { return Ok(()) };
        let is_bgzip = member.header().and_then(|header| header.extra()).is_some_and(|extra| extra.starts_with(b"BC"));
        let follows_cut_file = self.awaits_closing_block && !is_bgzip;
        self.awaits_closing_block = is_bgzip && !self.member_is_empty;
        let mut source = member.into_inner();
        let has_more = skip_zeros(&mut source)?;
        if follows_cut_file || self.awaits_closing_block && !has_more {
            return Err(io::Error::other(format!("bgzip's closing block is missing, so {CUT_SHORT}")));
        }
        self.member = has_more.then(|| GzDecoder::new(source));
        self.member_is_empty = true;
        Ok(())
    }
}

impl<R: BufRead> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            let count = member.read(buffer).map_err(explained)?;
            if count > 0 {
                self.member_is_empty = false;
                return Ok(count);
            }
            self.next_member()?;
        }
        Ok(0)
    }
}

/// Passes the zeros with which tapes and some archivers pad a member, and tells whether anything follows them.
fn skip_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let pending = source.fill_buf()?;
        let zeros = pending.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!pending.is_empty());
        }
        source.consume(zeros);
    }
}

fn explained(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => io::Error::other(CUT_SHORT),
        ErrorKind::InvalidInput | ErrorKind::InvalidData => {
            io::Error::other(format!("the gzip data is damaged: {error}"))
        }
        _ => error,
    }
}
