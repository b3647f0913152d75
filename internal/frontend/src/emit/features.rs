//! The flags that decide which parts of the code templates go into a generated lexer.

use lexgen_backend::code::Needs;

use super::casts;
use super::output::Destination;
use crate::rules::Specification;

/// Declares a struct of flags, which a template can also ask for by name.
macro_rules! flags {
    ($(#[$doc:meta])* struct $name:ident { $($(#[$flag_doc:meta])* $flag:ident,)* }) => {
        $(#[$doc])*
        pub(super) struct $name {
            $($(#[$flag_doc])* pub(super) $flag: bool,)*
        }

        impl $name {
            /// Returns the flag called `name`. Panics if there is none, which means that a template
            /// has misspelt it.
            pub(super) fn named(&self, name: &str) -> bool {
                match name {
                    $(stringify!($flag) => self.$flag,)*
                    _ => panic!("no feature is named `{name}`"),
                }
            }
        }
    };
}

flags! {
    /// The conditions that select the items, fields and statements of the templates. A flag without
    /// a comment tells whether the `#[lex(...)]` option of that name is set.
    struct Features {
        /// The output is for `#[derive(Logos)]`.
        derive,
        /// The output is a Rust source file, and not the expansion of a macro.
        file,
        batch,
        bom,
        bytes,
        feed,
        parser,
        queue,
        resume,
        seek,
        state,
        stream,
        take,
        /// The rules name an error type of their own, with the option `error`.
        own_error,
        /// Input comes in pieces, under the option `stream` or `feed`.
        window,
        /// The lexer can be saved and restored, under the option `parser` or `resume`.
        snapshots,
        /// A snapshot may be taken while queued tokens wait, so the lexer keeps the state from which
        /// they can be made again.
        origins,
        /// There are `origins`, and callbacks that can fill the queue.
        callback_origins,
        /// There are callbacks, and under `resume` the lexer must note how much of the text they read.
        watched_callbacks,
        /// Some rule or variant has the option `trivia`.
        trivia,
        /// Some variant is trivia by only a part of its rules.
        mixed_trivia,
        /// Some rule has a callback.
        callbacks,
        /// Some rule begins with `!(expression)`.
        error_expressions,
        /// A cast, and not a `match`, converts between the token enum and `TokenKind`.
        casts,
        /// A scan can do more than yield a variant without a payload, skip text, or report the
        /// error `Unexpected`. For example, it can change the mode or run a callback.
        effects,
        /// Some rule is `..`, whose text is kept as the start of the next token or error.
        kept,
        /// The token enum has a lifetime parameter.
        lifetime,
        /// There is more than one mode.
        modes,
        /// Some variant has a field.
        payloads,
        /// A variant's discriminant may differ from its index.
        renumbered,
        /// At least one action (what a rule does with its match) only yields a unit variant.
        units,
        /// The scanner remembers where reading ahead has failed, so as not to read that text again.
        memo,
        /// A batch, which scans a whole input in one call, can be split among threads.
        parallel,
        /// The option `batch` cuts the input into segments with vector instructions,
        /// so the scanner asks whether it may use AVX-512.
        vector_segments,
        /// The generated module that holds the scanner has an `unsafe` block.
        unsafe_module,
    }
}

impl Features {
    /// Derives the flags from the rules, from the parts of the runtime that the scanner `needs`,
    /// and from where the output goes.
    pub(super) fn of(spec: &Specification, needs: Needs, destination: Destination) -> Self {
        let (settings, actions) = (&spec.header.settings, &spec.set.actions);
        let (units, casts) = (actions.skip.index(), casts::are_sound_and_worthwhile(spec));
        let snapshots = settings.parser || settings.resume;
        let mixed_trivia = !spec.trivia_actions.is_empty();
        Self {
            derive: destination == Destination::Derive,
            file: destination == Destination::File,
            batch: settings.batch,
            bom: settings.bom,
            bytes: settings.bytes,
            feed: settings.feed,
            parser: settings.parser,
            queue: settings.queue,
            resume: settings.resume,
            seek: settings.seek,
            state: settings.state.is_some(),
            stream: settings.stream,
            take: settings.take,
            own_error: settings.error.is_some(),
            window: settings.has_window(),
            snapshots,
            origins: snapshots && settings.queue,
            callback_origins: snapshots && settings.queue && actions.has_callbacks(),
            watched_callbacks: settings.resume && actions.has_callbacks(),
            trivia: mixed_trivia || spec.for_parsers.iter().any(|kind| kind.is_trivia),
            mixed_trivia,
            callbacks: actions.has_callbacks(),
            error_expressions: !spec.errors.is_empty(),
            casts,
            effects: needs.effects,
            kept: actions.keeps_text(),
            lifetime: spec.header.lifetime.is_some(),
            modes: needs.stack,
            payloads: spec.variants.iter().any(|variant| !variant.fields.is_empty()),
            renumbered: spec.renumbers_variants(),
            units: units > 0,
            memo: needs.memo,
            parallel: needs.parallel,
            vector_segments: needs.segments && !settings.safe,
            unsafe_module: !settings.safe && (needs.runs || needs.segments || casts),
        }
    }

    pub(super) fn destination(&self) -> Destination {
        match (self.file, self.derive) {
            (true, _) => Destination::File,
            (_, true) => Destination::Derive,
            _ => Destination::Macro,
        }
    }
}
