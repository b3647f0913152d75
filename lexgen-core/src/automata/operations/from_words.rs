//! A list of words as an automaton.

use crate::automata::{Alphabet, Nfa, NfaBuilder, Tag};

impl Nfa {
    /// An automaton over characters with one path for each word.
    ///
    /// ```
    /// # use lexgen_core::automata::{Nfa, Options};
    /// let trie = Nfa::from_words(["tap", "taps", "top", "tops"]).determinize(&Options::new())?;
    /// assert_eq!((trie.state_count(), trie.minimize().state_count()), (8, 5));
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn from_words<S: AsRef<str>>(words: impl IntoIterator<Item = S>) -> Self {
        let mut builder = NfaBuilder::new(Alphabet::CHARS);
        let start = builder.add_state();
        builder.mark_initial(start);
        for word in words {
            let end = word.as_ref().chars().fold(start, |from, character| {
                let to = builder.add_state();
                builder.add_edge(from, character, to);
                to
            });
            builder.mark_final(end, Tag(0));
        }
        builder.build()
    }
}
