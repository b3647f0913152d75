//! An `io::Read` as the supply of a stream. Needs `std`.

use super::supply::Supply;

impl<R: ::std::io::Read> Supply<::std::io::Error> for R {
    fn supply(&mut self, room: &mut [u8]) -> ::std::io::Result<Option<usize>> {
        loop {
            match self.read(room) {
                Err(error) if error.kind() == ::std::io::ErrorKind::Interrupted => {}
                result => return result.map(Some),
            }
        }
    }
}
