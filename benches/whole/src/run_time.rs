//! `Scanner::tokens`, beside a compiled scanner and a plain loop over regex-automata's lazy DFA.

use std::cell::RefCell;

use common::grammar::Grammar;
use lexgen_core::{Scanner, Source, automata::Options};
use regex_automata::hybrid::dfa::DFA;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use crate::lexers::iterators;
use crate::race::{self, Column, ERROR, Side, Span};
use crate::{modes, rust};

const COLUMNS: [Column; 3] =
    [("tokens / lazy DFA", 1, 0), ("tokens / compiled", 1, 2), ("scan / lazy DFA", 3, 0)];

pub fn run() {
    for (name, projects, compiled) in [
        ("c", vec![modes::zlib()], iterators::c_in_one_mode()),
        ("rust", rust::projects(), iterators::rust_in_one_mode()),
    ] {
        let grammar = Grammar::read(name);
        let scanner = Scanner::new(&Source::new(name, &grammar.text), &Options::new());
        let scanner = scanner.expect("the rules are valid");
        let mut sides =
            [lazy_dfa(&grammar), in_memory(scanner.clone()), compiled, streamed(scanner)];
        for file in projects.iter().flat_map(|it| &it.files) {
            assert!(sides[0].tokens(file) == sides[1].tokens(file), "the lazy DFA disagrees");
        }
        race::run("lazy DFA", &projects, &mut sides, &COLUMNS);
    }
}

fn in_memory(scanner: Scanner) -> Side {
    Side::listing(move |text, out| {
        let tokens = scanner.tokens(text);
        out.extend(tokens.map(|it| Span::new(it.kind.map_or(ERROR, |kind| kind as u32), it.span)));
    })
}

/// `Scanner::scan` names each kind by a string, which is turned into a number off the clock.
fn streamed(scanner: Scanner) -> Side {
    let scanner: &Scanner = Box::leak(Box::new(scanner));
    Side::new(
        move |text, out| out.extend(scanner.scan(text.as_bytes()).flatten()),
        move |lexeme| {
            let kind = scanner.kinds().iter().position(|name| Ok(name.as_str()) == lexeme.kind);
            Span::new(kind.map_or(ERROR, |kind| kind as u32), lexeme.span.clone())
        },
    )
}

/// Steps one DFA of all the rules from each token's start, and takes the last match. The DFA's cache
/// is large enough never to be cleared, and stays warm from one turn to the next.
fn lazy_dfa(grammar: &Grammar) -> Side {
    let config = DFA::config().match_kind(MatchKind::All).cache_capacity(64 << 20);
    let dfa =
        DFA::builder().configure(config).build_many(&grammar.regexes()).expect("they are valid");
    let (cache, kinds) = (RefCell::new(dfa.create_cache()), grammar.kinds());
    Side::listing(move |text, out| {
        let (cache, bytes, mut start) = (&mut *cache.borrow_mut(), text.as_bytes(), 0);
        let anchored = start::Config::new().anchored(Anchored::Yes);
        let first = dfa.start_state(cache, &anchored).expect("the cache has room");
        while start < bytes.len() {
            // This DFA reports each match one byte late.
            let (mut state, mut end, mut last) = (first, start, None);
            while !state.is_dead() && end <= bytes.len() {
                let next = match bytes.get(end) {
                    Some(&byte) => dfa.next_state(cache, state, byte),
                    None => dfa.next_eoi_state(cache, state),
                };
                state = next.expect("the cache has room");
                if state.is_match() {
                    last = Some((state, end));
                }
                end += 1;
            }
            let found = last.map(|(state, end)| {
                let rules =
                    (0..dfa.match_len(cache, state)).map(|it| dfa.match_pattern(cache, state, it));
                (kinds[rules.min().expect("the state matches").as_usize()].map(|it| it as u32), end)
            });
            let (kind, end) =
                found.unwrap_or_else(|| (Some(ERROR), text.ceil_char_boundary(start + 1)));
            out.extend(kind.map(|kind| Span::new(kind, start..end)));
            start = end;
        }
    })
}
