// Compiled beside generated scanners by `src/compiled.rs`.

/// What is left, and the most for one read.
pub struct Trickle<'a>(pub &'a std::cell::Cell<&'a [u8]>, pub usize);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let (count, mut rest) = (buffer.len().min(self.1), self.0.get());
        rest.read(&mut buffer[..count]).inspect(|_| self.0.set(rest))
    }
}

pub trait Text {
    fn of(bytes: &[u8]) -> &Self;
}

impl Text for str {
    fn of(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).unwrap()
    }
}

impl Text for [u8] {
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// Each in an allocation of exactly its size, so that valgrind sees any read past the end.
pub fn inputs(name: &str) -> Vec<Box<[u8]>> {
    let file = std::fs::read(format!("{name}.in")).unwrap();
    let (mut rest, mut inputs) = (&file[..], Vec::new());
    while let Some((length, after)) = rest.split_first_chunk() {
        let (input, after) = after.split_at(u32::from_le_bytes(*length) as usize);
        inputs.push(input.into());
        rest = after;
    }
    inputs
}

macro_rules! try_all {
    ($scanner:ident, $plain:ident) => {
        for (number, bytes) in driver::inputs(stringify!($scanner)).iter().enumerate() {
            use $scanner::Token;
            let place = format!("input {number} of {}", stringify!($scanner));
            let text = driver::Text::of(bytes);

            let (mut lexer, mut expected, mut positions) = (Token::lexer(text), Vec::new(), Vec::new());
            while let Some(item) = lexer.next() {
                expected.push((item.ok().map(|token| token.kind()), lexer.span()));
                positions.push(lexer.line_col());
            }
            assert!(lexer.next().is_none(), "the iterator is not fused on {place}");

            let mut lexer = Token::lexer(text);
            let again = std::iter::from_fn(|| {
                lexer.peek();
                lexer.unpeek();
                Some((lexer.next()?.ok().map(|token| token.kind()), lexer.span()))
            });
            assert!(again.eq(expected.iter().cloned()), "`unpeek` leaves a trace on {place}");

            // What the lexer learns ahead must hold for the text that it goes back to.
            for stride in [3, 40] {
                if !$scanner::CAN_SEEK_ANYWHERE || bytes.len() > 5000 {
                    break;
                }
                let mut lexer = Token::lexer(text);
                for (index, ahead) in expected.chunks(stride).enumerate() {
                    let start = if index == 0 { 0 } else { expected[index * stride - 1].1.end };
                    lexer.nth(2 * stride);
                    lexer.seek(start);
                    let again = std::iter::from_fn(|| Some((lexer.next()?.ok().map(|token| token.kind()), lexer.span())));
                    assert!(again.take(ahead.len()).eq(ahead.iter().cloned()), "`seek` leaves a trace on {place}");
                }
            }

            let plain = $plain::Token::lexer(text).spanned();
            let plain = plain.map(|(item, span)| (item.ok().map(|token| token.kind() as u32), span));
            let numbered = expected.iter().map(|(kind, span)| (kind.map(|kind| kind as u32), span.clone()));
            assert!(plain.eq(numbered), "the scanner without options differs on {place}");
            let whole = $plain::Token::matches(text).map(|kind| kind as u32);
            assert_eq!(whole, Token::matches(text).map(|kind| kind as u32), "`matches` on {place}");

            let sizes: &[usize] = if bytes.len() < 4096 { &[1, 2, 7, usize::MAX] } else { &[4099] };
            for &size in sizes {
                let unread = std::cell::Cell::new(&bytes[..]);
                let (mut reader, mut count) = (Token::reader(driver::Trickle(&unread, size)), 0);
                let (mut feeder, mut pieces) = (Token::feeder(), bytes.chunks(size));
                let mut next_fed = |feeder: &mut $scanner::TokenFeeder| loop {
                    match feeder.next() {
                        None if !feeder.has_ended() => match pieces.next() {
                            Some(piece) => feeder.push(piece),
                            None => feeder.finish(),
                        },
                        item => return item.map(|item| (item.ok().map(|token| token.kind()), pieces.len())),
                    }
                };
                while let Some(item) = reader.next() {
                    let found = (item.ok().map(|token| token.kind()), reader.span());
                    assert_eq!(Some(&found), expected.get(count), "reads of {size} on {place}");
                    assert_eq!(reader.line_col(), positions[count], "reads of {size} on {place}");

                    let (kind, unpushed) = next_fed(&mut feeder).expect("the feeder has an item too");
                    let fed = ((kind, feeder.span()), feeder.line_col(), feeder.slice());
                    assert_eq!(fed, (found, positions[count], reader.slice()), "pushes of {size} on {place}");
                    assert!(size > 1 || unpushed == unread.get().len(), "the feeder is late on {place}");
                    count += 1;
                }
                assert_eq!(count, expected.len(), "reads of {size} on {place}");
                assert!(next_fed(&mut feeder).is_none(), "pushes of {size} on {place}");
            }

            for (threads, forces_lanes) in [(1, true), (1, false), (3, false)] {
                $scanner::FORCES_LANES.set(forces_lanes);
                let mut spans = Vec::new();
                match threads {
                    1 => Token::tokenize(text, &mut spans).unwrap(),
                    _ => Token::tokenize_parallel(text, threads, &mut spans).unwrap(),
                }
                let found = spans.iter().map(|token| (token.kind(), token.span()));
                assert!(found.eq(expected.iter().cloned()), "a batch on {threads} threads differs on {place}");
            }

            if let Some(spans) = $scanner::with_all_guesses(bytes) {
                let found = spans.iter().map(|token| (token.kind(), token.span()));
                assert!(found.eq(expected.iter().cloned()), "a batch of guesses differs on {place}");
            }

            let start = Token::lexer(text).span().end;
            let whole = expected.first().filter(|first| first.1 == (start..bytes.len()) && start < bytes.len());
            if !$scanner::IS_COMPOSED && whole.is_none_or(|whole| whole.0.is_some()) {
                assert_eq!(Token::matches(text), whole.and_then(|whole| whole.0), "`matches` on {place}");
            }

            let spell = |(kind, span): &(Option<$scanner::TokenKind>, _)| {
                format!("{}@{span:?}", kind.map_or("!", |kind| kind.name()))
            };
            println!("{}", expected.iter().map(spell).collect::<Vec<_>>().join(" "));
        }
    };
}
