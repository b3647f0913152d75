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
    /// Each of the `states × symbols × states` possible edges is there with `probability`.
    /// Up to 26 symbols are the letters from `a`; more are named `s0`, `s1` and so on.
    /// Unless told otherwise, one state is initial, one is final, and the seed is 0.
    pub fn new(states: usize, symbols: usize, probability: f64) -> Self {
        Self { states, symbols, probability, initial: 1, finals: 1, seed: 0 }
    }

    /// The first `count` states are initial.
    #[must_use]
    pub fn initial(self, count: usize) -> Self {
        Self { initial: count, ..self }
    }

    /// `count` states, drawn at random, are final.
    #[must_use]
    pub fn finals(self, count: usize) -> Self {
        Self { finals: count, ..self }
    }

    /// Picks one of the many automata that fit the rest of the recipe.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes the automaton, in time that grows with its edges.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a recipe that nothing fits, and [`Error::Limit`].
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

        // Floyd's sampling.
        let mut rng = Rng::with_seed(self.seed);
        let mut finals = BTreeSet::new();
        for last in (states - self.finals) as u32..states as u32 {
            if !finals.insert(rng.u32(..=last)) {
                finals.insert(last);
            }
        }
        finals.into_iter().for_each(|state| builder.mark_final(NfaStateId(state), Tag(0)));

        // The gaps between edges are geometric, so the absent ones cost nothing.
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

/// A random regex with `size` letters in it, drawn from the first `symbols` of `a` to `z`.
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
/// [`Error::Invalid`] for a size of 0 or symbols outside 1 to 26, and [`Error::Limit`].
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

/// `alone` is true where a `|` needs no parentheses.
fn write_regex(text: &mut String, size: u32, symbols: u8, alone: bool, rng: &mut Rng) {
    let quantifier = ["*", "*", "+", "?"].get(rng.u8(..16) as usize).copied().unwrap_or("");
    if size == 1 {
        text.push(char::from(b'a' + rng.u8(..symbols)));
    } else {
        let choice = rng.u8(..5) < 2;
        let grouped = !quantifier.is_empty() || (choice && !alone);
        // Neither half is tiny, so the nesting stays within what a parser accepts.
        let left = rng.u32(size.div_ceil(4)..=size - size.div_ceil(4));
        text.push_str(if grouped { "(" } else { "" });
        write_regex(text, left, symbols, choice, rng);
        text.push_str(if choice { "|" } else { "" });
        write_regex(text, size - left, symbols, choice, rng);
        text.push_str(if grouped { ")" } else { "" });
    }
    text.push_str(quantifier);
}
