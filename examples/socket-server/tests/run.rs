//! Starts the server and talks to it over TCP.

use std::io::{BufRead, BufReader, Write};
use std::net::{Shutdown, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn line(from: impl std::io::Read) -> String {
    // The reader takes one byte at a time, so that it consumes nothing after the line.
    BufReader::with_capacity(1, from).lines().next().unwrap().unwrap()
}

#[test]
fn it_answers_each_line_at_once_wherever_it_is_cut() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_socket-server"));
    let mut server = Server(command.stdout(Stdio::piped()).spawn().unwrap());
    let address = line(server.0.stdout.take().unwrap());
    let [mut first, mut second] = [(); 2].map(|()| {
        let socket = TcpStream::connect(&address).unwrap();
        socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        socket
    });

    first.write_all(b"1 2\r\n10").unwrap();
    assert_eq!(line(&first), "3");
    second.write_all(b"5 five\n").unwrap();
    assert_eq!(line(&second), "error: unexpected character at bytes 2..6");
    first.write_all(b"0 -1").unwrap();
    first.shutdown(Shutdown::Write).unwrap();
    assert_eq!(line(&first), "99");

    second.write_all(&[b'9'; 1025]).unwrap();
    assert_eq!(line(&second), "error: input past the size limit at bytes 7..1031");
}
