//! Where a window's bytes come from.

/// Why a stream gives no match. All but starving end it.
pub enum StreamFault {
    //# if stream
    Io {
        offset: usize,
        error: ::std::io::Error,
    },
    //# end
    InvalidUtf8 {
        offset: usize,
    },
    TooLarge {
        start: usize,
        end: usize,
    },
    //# if feed
    /// More input must be pushed first.
    Starved,
    //# end
}

pub trait Supply {
    /// Writes the bytes from `offset` to `buffer`, and returns how many; 0 ends the input.
    fn supply(&mut self, buffer: &mut [u8], offset: usize) -> Result<usize, StreamFault>;
}
//# if stream

impl<R: ::std::io::Read> Supply for R {
    fn supply(&mut self, buffer: &mut [u8], offset: usize) -> Result<usize, StreamFault> {
        loop {
            match self.read(buffer) {
                Err(error) if error.kind() == ::std::io::ErrorKind::Interrupted => {}
                result => return result.map_err(|error| StreamFault::Io { offset, error }),
            }
        }
    }
}
//# end
