// Compiled beside generated scanners by `src/compiled.rs`.

pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = buffer.len().min(self.1);
        self.0.read(&mut buffer[..count])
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

            let plain = $plain::Token::lexer(text).spanned();
            let plain = plain.map(|(item, span)| (item.ok().map(|token| token.kind() as u32), span));
            let numbered = expected.iter().map(|(kind, span)| (kind.map(|kind| kind as u32), span.clone()));
            assert!(plain.eq(numbered), "the scanner without options differs on {place}");
            let whole = $plain::Token::matches(text).map(|kind| kind as u32);
            assert_eq!(whole, Token::matches(text).map(|kind| kind as u32), "`matches` on {place}");

            let sizes: &[usize] = if bytes.len() < 4096 { &[1, 2, 7, usize::MAX] } else { &[4099] };
            for &size in sizes {
                let (mut reader, mut count) = (Token::reader(driver::Trickle(bytes, size)), 0);
                while let Some(item) = reader.next() {
                    let found = (item.ok().map(|token| token.kind()), reader.span());
                    assert_eq!(Some(&found), expected.get(count), "reads of {size} on {place}");
                    assert_eq!(reader.line_col(), positions[count], "reads of {size} on {place}");
                    count += 1;
                }
                assert_eq!(count, expected.len(), "reads of {size} on {place}");
            }

            for threads in [1, 3] {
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

            let whole = expected.first().filter(|first| first.1 == (0..bytes.len()) && !bytes.is_empty());
            if whole.is_none_or(|whole| whole.0.is_some()) {
                assert_eq!(Token::matches(text), whole.and_then(|whole| whole.0), "`matches` on {place}");
            }

            let spell = |(kind, span): &(Option<$scanner::TokenKind>, _)| {
                format!("{}@{span:?}", kind.map_or("!", |kind| kind.name()))
            };
            println!("{}", expected.iter().map(spell).collect::<Vec<_>>().join(" "));
        }
    };
}
