//! Answers each line of numbers with their sum: `cargo run -p socket-server -- 7878`.
//!
//! The server listens on the loopback address, at the given port or else at any free one, and
//! prints its address.

use std::error::Error;
use std::io;
use std::net::Ipv4Addr;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

lexgen_macro::lex! {
    #[lex(feed, merge_errors)]
    enum Token {
        _ = r"[ \t]+",
        Number(i64) = r"-?[0-9]+",
        LineEnd = r"\r?\n" | eof,
    }
}

/// The most bytes that a client can make the server hold for one token.
const LONGEST_TOKEN: usize = 1024;

/// The sum and the first error of the line that is being received.
#[derive(Default)]
struct Line {
    sum: Option<i128>,
    error: Option<String>,
}

impl Line {
    /// Consumes all the tokens and errors that `feeder` has ready, and returns the answers for the
    /// lines that they complete.
    fn take_items(&mut self, feeder: &mut TokenFeeder) -> String {
        let mut answers = String::new();
        while let Some(item) = feeder.next() {
            let ends_line = matches!(item, Ok(Token::LineEnd)) || feeder.has_ended();
            match item {
                Ok(Token::Number(number)) => *self.sum.get_or_insert(0) += i128::from(number),
                Ok(Token::LineEnd) => {}
                Err(error) => _ = self.error.get_or_insert(format!("error: {error}")),
            }
            if ends_line {
                let Self { sum, error } = std::mem::take(self);
                answers.extend(error.or(sum.map(|sum| sum.to_string())).map(|it| it + "\n"));
            }
        }
        answers
    }
}

async fn serve(mut socket: TcpStream) -> io::Result<()> {
    let mut feeder = Token::feeder().with_limit(LONGEST_TOKEN);
    let (mut line, mut buffer) = (Line::default(), [0; 4096]);
    while !feeder.has_ended() {
        match socket.read(&mut buffer).await? {
            0 => feeder.finish(),
            count => feeder.push(&buffer[..count]),
        }
        socket.write_all(line.take_items(&mut feeder).as_bytes()).await?;
    }
    Ok(())
}

async fn listen(port: u16) -> io::Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("{}", listener.local_addr()?);
    loop {
        let (socket, client) = listener.accept().await?;
        tokio::spawn(
            async move { serve(socket).await.inspect_err(|it| eprintln!("{client}: {it}")) },
        );
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let port = std::env::args().nth(1).map_or(Ok(0), |port| port.parse())?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    Ok(runtime.block_on(listen(port))?)
}
