//! Seeded random automata and regexes.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Alphabet, Error, Limit, Nfa, NfaBuilder, NfaStateId, Options, SymbolSet, Tag};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// The recipe for a random NFA. The same recipe always gives the same automaton.
///
/// ```
/// # use lexgen_automata::{Options, RandomNfa};
/// let nfa = RandomNfa::new(50, 2, 0.03).initial(2).finals(10).seed(7).build(&Options::new())?;
/// assert_eq!((nfa.state_count(), nfa.initial().len()), (50, 2));
/// # Ok::<(), lexgen_automata::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct RandomNfa {
    states: usize,
    symbols: usize,
    probability: f64,
    initial: usize,
    finals: usize,
    seed: u64,
}

impl RandomNfa {
    /// Makes a recipe in which each of the `states × symbols × states` possible edges is present
    /// with `probability`. Up to 26 symbols are named by the letters from `a`; a larger alphabet
    /// has the names `s0`, `s1` and so on. By default one state is initial, one is final, and the
    /// seed is 0.
    pub fn new(states: usize, symbols: usize, probability: f64) -> Self {
        Self { states, symbols, probability, initial: 1, finals: 1, seed: 0 }
    }

    /// Makes the first `count` states initial.
    #[must_use]
    pub fn initial(self, count: usize) -> Self {
        Self { initial: count, ..self }
    }

    /// Makes `count` states final, which are drawn at random.
    #[must_use]
    pub fn finals(self, count: usize) -> Self {
        Self { finals: count, ..self }
    }

    /// Picks one of the many automata that fit the rest of the recipe.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes the automaton, in time that grows with the edges that it has, not with all possible
    /// edges.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Invalid`] for a recipe that no automaton fits, and [`Error::Limit`] if the
    /// automaton would have too many states or edges.
    pub fn build(&self, options: &Options) -> Result<Nfa, Error> {
        let Self { states, symbols, probability, .. } = *self;
        require((0.0..=1.0).contains(&probability), "a probability lies between 0 and 1")?;
        require(states > 0 && symbols > 0, "there must be a state and a symbol at least")?;
        require(
            self.initial.max(self.finals) <= states,
            "there are more initial or final states than states",
        )?;
        options.check(Limit::NfaStates, states)?;
        require(symbols <= 1 << 20, "the limit of an alphabet is 1048576 symbols")?;
        let possible = states as u128 * states as u128 * symbols as u128;
        options.check(Limit::Edges, (possible as f64 * probability) as usize)?;

        let names: Vec<String> = match LETTERS.get(..symbols) {
            Some(letters) => letters.chars().map(String::from).collect(),
            None => (0..symbols).map(|index| format!("s{index}")).collect(),
        };
        let alphabet = Alphabet::named(names);
        let mut builder = NfaBuilder::new(alphabet.clone());
        let labels: Vec<_> =
            alphabet.symbols().symbols().map(|s| builder.label(&SymbolSet::single(s.0))).collect();
        builder.add_states(states);
        (0..self.initial).for_each(|state| builder.mark_initial(NfaStateId::new(state)));

        // Floyd's sampling algorithm picks distinct final states, with one random number for each.
        let mut rng = Rng::with_seed(self.seed);
        let mut finals = BTreeSet::new();
        for last in (states - self.finals) as u32..states as u32 {
            if !finals.insert(rng.u32(..=last)) {
                finals.insert(last);
            }
        }
        finals.into_iter().for_each(|state| builder.mark_final(NfaStateId(state), Tag(0)));

        // The possible edges are numbered, and the gaps between the present ones have a geometric
        // distribution. Drawing the gaps skips the absent edges at no cost.
        let mut edge = if probability > 0.0 { 0 } else { possible };
        while edge < possible {
            let uniform = ((rng.u64(..) >> 11) + 1) as f64 / (1u64 << 53) as f64;
            edge = edge.saturating_add((uniform.ln() / (-probability).ln_1p()) as u128);
            if edge >= possible {
                break;
            }
            let (row, target) =
                ((edge / states as u128) as usize, (edge % states as u128) as usize);
            builder.add_labelled(
                NfaStateId::new(row / symbols),
                labels[row % symbols],
                NfaStateId::new(target),
            );
            edge += 1;
        }
        Ok(builder.build())
    }
}

fn require(condition: bool, reason: &str) -> Result<(), Error> {
    if condition { Ok(()) } else { Err(Error::Invalid(reason.into())) }
}

/// Returns a random regex with `size` letters in it, drawn from the first `symbols` of `a` to `z`.
///
/// ```
/// # use lexgen_automata::{Options, random_regex};
/// let regex = random_regex(8, 2, 1, &Options::new())?;
/// assert_eq!(regex.matches(['a', 'b']).count(), 8);
/// # Ok::<(), lexgen_automata::Error>(())
/// ```
///
/// # Errors
///
/// Returns [`Error::Invalid`] if `size` is 0 or `symbols` is outside 1 to 26, and [`Error::Limit`]
/// if `size` is past the limit on the length of a regex.
pub fn random_regex(
    size: usize,
    symbols: usize,
    seed: u64,
    options: &Options,
) -> Result<String, Error> {
    require(size > 0, "a regex needs a size of 1 at least")?;
    require((1..=LETTERS.len()).contains(&symbols), "the limit for a regex is 1 to 26 symbols")?;
    options.check(Limit::RegexSize, size)?;
    let mut text = String::new();
    write_regex(&mut text, size as u32, symbols as u8, true, &mut Rng::with_seed(seed));
    Ok(text)
}

/// Appends a random regex with `size` letters to `text`. `alone` is true where the regex is not
/// part of a concatenation, so that a `|` needs no parentheses.
fn write_regex(text: &mut String, size: u32, symbols: u8, alone: bool, rng: &mut Rng) {
    let quantifier = ["*", "*", "+", "?"].get(rng.u8(..16) as usize).copied().unwrap_or("");
    if size == 1 {
        text.push(char::from(b'a' + rng.u8(..symbols)));
    } else {
        let choice = rng.u8(..5) < 2;
        let grouped = !quantifier.is_empty() || (choice && !alone);
        // Each operand gets at least a quarter of the letters, so that the nesting stays within
        // what a parser accepts.
        let left = rng.u32(size.div_ceil(4)..=size - size.div_ceil(4));
        text.push_str(if grouped { "(" } else { "" });
        write_regex(text, left, symbols, choice, rng);
        text.push_str(if choice { "|" } else { "" });
        write_regex(text, size - left, symbols, choice, rng);
        text.push_str(if grouped { ")" } else { "" });
    }
    text.push_str(quantifier);
}
