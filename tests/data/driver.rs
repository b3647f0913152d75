// Checks that every engine of a generated scanner yields the same items as its iterator.
// `src/compiled.rs` compiles this file into one program with the scanners under test.

/// A reader that delivers its input in small pieces. The first field holds the unread bytes, in a
/// `Cell` so that the test can see them while a stream owns the reader. The second field is the
/// most bytes that one read returns.
pub struct Trickle<'a>(pub &'a std::cell::Cell<&'a [u8]>, pub usize);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let (count, mut rest) = (buffer.len().min(self.1), self.0.get());
        rest.read(&mut buffer[..count]).inspect(|_| self.0.set(rest))
    }
}

pub trait Text {
    fn of(bytes: &[u8]) -> &Self;

    /// Returns how many bytes follow the first character of a `str`, or the first byte of a `[u8]`.
    /// The callback that the oracle's `Callback::KeepFirst` writes gives back that many.
    #[allow(dead_code)]
    fn after_first(&self) -> usize;
}

impl Text for str {
    fn of(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).unwrap()
    }

    fn after_first(&self) -> usize {
        self.chars().skip(1).map(char::len_utf8).sum()
    }
}

impl Text for [u8] {
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }

    fn after_first(&self) -> usize {
        self.len().saturating_sub(1)
    }
}

/// Reads the inputs from the file `{name}.in`, where each follows its length as a little-endian
/// `u32`. Each input gets an allocation of exactly its size, so that valgrind sees any read past
/// the end.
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

/// The name of a variant or of an error, and its span.
pub type Item = (&'static str, std::ops::Range<usize>);

/// What the iterator yields for one input, and so what every other engine must yield.
pub struct Expected<'a> {
    pub bytes: &'a [u8],
    pub items: Vec<Item>,
    /// The line and column of each item.
    pub positions: Vec<(usize, usize)>,
    /// Names the scanner and the input, for the message of a failed check.
    pub place: String,
}

impl Expected<'_> {
    /// Returns the sizes of the pieces in which a stream is given the input. Each size is tried in
    /// a scan of its own.
    pub fn piece_sizes(&self) -> &'static [usize] {
        if self.bytes.len() < 4096 { &[1, 2, 7, usize::MAX] } else { &[4099] }
    }

    pub fn check(&self, what: &str, found: &mut dyn Iterator<Item = Item>) {
        assert!(found.eq(self.items.iter().cloned()), "{what} differs on {}", self.place);
    }

    /// Checks the items of a batch. A batch does not record the kind of an error, so every expected
    /// error is compared as a bare `!`.
    pub fn check_batch(&self, what: &str, found: &mut dyn Iterator<Item = Item>) {
        let fold = |(name, span): Item| (if name.starts_with('!') { "!" } else { name }, span);
        assert!(found.eq(self.items.iter().cloned().map(fold)), "{what} differs on {}", self.place);
    }

    /// Checks the name, span, position and text that a reader or a feeder gave for item number
    /// `index`. The text of an `UnexpectedEnd` may be empty, since its span can lie in input that
    /// the stream has already dropped.
    pub fn check_streamed(&self, what: &str, index: usize, item: Item, position: (usize, usize), text: &[u8]) {
        assert_eq!(Some(&item), self.items.get(index), "{what} on {}", self.place);
        assert_eq!(position, self.positions[index], "{what} on {}", self.place);
        let is_gone = item.0 == "!UnexpectedEnd" && text.is_empty();
        assert!(is_gone || text == &self.bytes[item.1], "the text of {what} on {}", self.place);
    }

    pub fn print(&self) {
        let spelled: Vec<_> = self.items.iter().map(|(name, span)| format!("{name}@{span:?}")).collect();
        println!("{}", spelled.join(" "));
    }
}

/// Returns the name of a token or of an error, as `interpret` in `src/lib.rs` writes it.
macro_rules! name {
    ($scanner:ident, $item:expr) => {
        match $item {
            Ok(token) => token.kind().name(),
            Err(error) => match error.kind() {
                $scanner::TokenErrorKind::Unexpected => "!",
                $scanner::TokenErrorKind::UnexpectedEnd => "!UnexpectedEnd",
                $scanner::TokenErrorKind::TooDeep => "!TooDeep",
                $scanner::TokenErrorKind::InvalidValue => "!InvalidValue",
                _ => "!TooLarge",
            },
        }
    };
}

/// Returns the name of an item from a reader or a feeder, as `name!` writes it. Panics on a fault
/// of the stream itself, such as a failed read.
macro_rules! streamed_name {
    ($scanner:ident, $item:expr) => {
        name!($scanner, $item.map_err(|error| match error {
            $scanner::TokenReadError::Lex(error) => error,
            fault => panic!("{fault}"),
        }))
    };
}

macro_rules! try_iterator {
    ($scanner:ident, $expected:ident) => {{
        let lexer = $scanner::Token::lexer(driver::Text::of($expected.bytes)).spanned();
        $expected.check("a scanner with other options", &mut lexer.map(|(item, span)| (name!($scanner, item), span)));
    }};
}

macro_rules! try_seek {
    ($scanner:ident, $expected:ident) => {{
        let text = driver::Text::of($expected.bytes);
        let next = |lexer: &mut $scanner::TokenLexer<'_>| Some((name!($scanner, lexer.next()?), lexer.span()));
        let mut lexer = $scanner::Token::lexer(text);
        $expected.check("a scan after `unpeek`", &mut std::iter::from_fn(|| {
            lexer.peek();
            lexer.unpeek();
            next(&mut lexer)
        }));

        // Every `stride` items, scan ahead and then seek back. What the failure memo learns from
        // the text ahead must not change the items that are scanned again.
        for stride in [3, 40].into_iter().filter(|_| $scanner::CAN_SEEK_ANYWHERE && $expected.bytes.len() <= 5000) {
            let (mut lexer, mut count) = ($scanner::Token::lexer(text), 0);
            $expected.check("a scan after `seek`", &mut std::iter::from_fn(|| {
                if count % stride == 0 {
                    let end = lexer.span().end;
                    lexer.nth(2 * stride);
                    lexer.seek(end);
                }
                count += 1;
                next(&mut lexer)
            }));
        }
    }};
}

/// Checks the reader with each piece size. Returns how many bytes were still unread at each item
/// when every read gave one byte. `try_all!` compares those counts with the feeder's.
macro_rules! try_stream {
    ($scanner:ident, $expected:ident) => {{
        let mut bytes_left = Vec::new();
        for &size in $expected.piece_sizes() {
            let (unread, what) = (std::cell::Cell::new($expected.bytes), format!("reads of {size}"));
            let (mut reader, mut count) = ($scanner::Token::reader(driver::Trickle(&unread, size)), 0);
            while let Some(item) = reader.next() {
                let item = (streamed_name!($scanner, item), reader.span());
                $expected.check_streamed(&what, count, item, reader.line_col(), reader.slice().as_ref());
                bytes_left.extend((size == 1).then(|| unread.get().len()));
                count += 1;
            }
            assert_eq!(count, $expected.items.len(), "{what} on {}", $expected.place);
        }
        bytes_left
    }};
}

/// Checks the feeder with each piece size. Returns how many bytes were not yet pushed at each item
/// when every push gave one byte. `try_all!` compares those counts with the reader's.
macro_rules! try_feed {
    ($scanner:ident, $expected:ident) => {{
        let mut bytes_left = Vec::new();
        for &size in $expected.piece_sizes() {
            let (mut pieces, what) = ($expected.bytes.chunks(size), format!("pushes of {size}"));
            let (mut feeder, mut count) = ($scanner::Token::feeder(), 0);
            loop {
                if let Some(item) = feeder.next() {
                    let item = (streamed_name!($scanner, item), feeder.span());
                    $expected.check_streamed(&what, count, item, feeder.line_col(), feeder.slice().as_ref());
                    bytes_left.extend((size == 1).then(|| pieces.len()));
                    count += 1;
                } else if feeder.has_ended() {
                    break;
                } else if let Some(piece) = pieces.next() {
                    feeder.push(piece);
                } else {
                    feeder.finish();
                }
            }
            assert_eq!(count, $expected.items.len(), "{what} on {}", $expected.place);
        }
        bytes_left
    }};
}

macro_rules! try_batch {
    ($scanner:ident, $expected:ident) => {{
        let text = driver::Text::of($expected.bytes);
        let check = |what: &str, spans: &[$scanner::TokenSpan]| {
            let item = |token: &$scanner::TokenSpan| (token.kind().map_or("!", |kind| kind.name()), token.span());
            $expected.check_batch(what, &mut spans.iter().map(item));
        };
        for (threads, forced) in [(1, Some(0)), (1, Some(1)), (1, Some(2)), (1, None), (3, None)] {
            $scanner::FORCED_SEGMENTS.set(forced);
            let mut spans = Vec::new();
            match threads {
                1 => $scanner::Token::tokenize(text, &mut spans).unwrap(),
                _ => $scanner::Token::tokenize_parallel(text, threads, &mut spans).unwrap(),
            }
            check(&format!("a batch on {threads} threads, forced by {forced:?}"), &spans);
        }
        if let Some(spans) = $scanner::with_all_guesses($expected.bytes) {
            check("a batch of guesses", &spans);
        }
    }};
}

/// Checks two scanners for the same rules on each input, and prints the items. `$full` has every
/// engine, and its iterator supplies the expected items. `$lean` has at most one engine besides its
/// iterator, and `$try_lean` is the macro that checks that engine.
macro_rules! try_all {
    ($full:ident, $lean:ident, $try_lean:ident) => {
        for (number, bytes) in driver::inputs(stringify!($full)).iter().enumerate() {
            let place = format!("input {number} of {}", stringify!($full));
            let mut expected = driver::Expected { bytes, items: Vec::new(), positions: Vec::new(), place };
            let text = driver::Text::of(bytes);
            let mut lexer = $full::Token::lexer(text);
            let start = lexer.span().end;
            while let Some(item) = lexer.next() {
                expected.items.push((name!($full, item), lexer.span()));
                expected.positions.push(lexer.line_col());
            }
            let place = &expected.place;
            assert!(lexer.next().is_none(), "the iterator is not fused on {place}");

            try_seek!($full, expected);
            assert_eq!(try_stream!($full, expected), try_feed!($full, expected), "the feeder is late on {place}");
            try_batch!($full, expected);
            try_iterator!($lean, expected);
            $try_lean!($lean, expected);

            let whole = $full::Token::matches(text).map(|kind| kind.name());
            assert_eq!(whole, $lean::Token::matches(text).map(|kind| kind.name()), "`matches` on {place}");
            let first = expected.items.first().filter(|first| first.1 == (start..bytes.len()) && start < bytes.len());
            if !$full::IS_COMPOSED && first.is_none_or(|first| !first.0.starts_with('!')) {
                assert_eq!(whole, first.map(|first| first.0), "`matches` on {place}");
            }
            expected.print();
        }
    };
}
