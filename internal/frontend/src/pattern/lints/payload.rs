//! Finds a rule none of whose matches can parse as its payload, as in `Hex(u32) = r"0x[0-9a-f]+"`.

use std::rc::Rc;

use super::probe;
use crate::pattern::{Resolver, RulePattern};
use lexgen_automata::regex::expr::{Expr, ExprKind};

impl RulePattern {
    /// Returns whether `FromStr` of the primitive type named `ty` refuses every match. The text to
    /// be parsed is that of `group` if one is given, and otherwise the whole match. For any other
    /// type, or for a pattern that is too large to check, the answer is `false`.
    pub(crate) fn never_parses_as(
        &self,
        ty: &str,
        group: Option<&str>,
        resolver: &mut Resolver<'_>,
    ) -> bool {
        let mut is_refused = || {
            let accepted = accepted_by(ty)?;
            let is_small = self.pattern.size <= probe::LARGEST_REGEX;
            let whole = is_small.then(|| resolver.rule_as_regex(self).ok().flatten())??;
            let texts = group.map_or(Some(whole.clone()), |name| texts_of(name, &whole))?;
            // Removing anchors, lookaheads and laziness can only add matches. So if none of the
            // resulting texts parses, no real match does, whatever surrounds it.
            let (accepted, probe) = (resolver.fragment(&accepted)?, &resolver.probe);
            let (texts, accepted) =
                (probe.matches(&unconditional(&texts))?, probe.matches(&accepted)?);
            let both = texts.intersection(&accepted, &probe.budget).ok()?;
            Some(texts.0.start().is_some() && both.0.start().is_none())
        };
        is_refused().unwrap_or(false)
    }
}

/// Returns a regex for the texts that the groups called `name` in `regex` can hold, or `None` if
/// there is no such group.
fn texts_of(name: &str, regex: &Rc<Expr>) -> Option<Rc<Expr>> {
    let mut bodies = Vec::new();
    regex.rewritten(&mut |part| {
        if let ExprKind::Group { name: found, body } = &part.kind {
            bodies.extend((**found == *name).then(|| body.clone()));
        }
        None
    });
    (!bodies.is_empty()).then(|| Expr::new(ExprKind::Alternation(bodies)))
}

/// Returns `regex` without its anchors, lookaheads and `first`, and with every repeat greedy.
fn unconditional(regex: &Rc<Expr>) -> Rc<Expr> {
    regex.rewritten(&mut |part| match part.kind {
        ExprKind::Lookahead { .. } | ExprKind::Anchor(_) => Some(Expr::literal(b"")),
        ExprKind::First(ref body) => Some(unconditional(body)),
        ExprKind::Repeat { ref body, min, max, greedy: false } => {
            Some(Expr::new(ExprKind::Repeat { body: unconditional(body), min, max, greedy: true }))
        }
        _ => None,
    })
}

/// Returns a regex that matches all the texts that parse as the primitive type `ty`, or `None` if
/// `ty` is not a number, `bool` or `char`.
fn accepted_by(ty: &str) -> Option<String> {
    const FLOAT: &str = r"(?i-u)[+-]?(inf|infinity|nan|([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?)";
    let bits = match ty.get(1..)? {
        "size" => Some(64),
        digits => digits.parse().ok().filter(|bits| [8, 16, 32, 64, 128].contains(bits)),
    };
    Some(match (ty, bits) {
        ("f32" | "f64", _) => FLOAT.into(),
        ("bool", _) => "true|false".into(),
        ("char", _) => "(?su:.)".into(),
        (_, Some(bits)) if ty.starts_with('u') => {
            format!(r"\+?{}", at_most(u128::MAX >> (128 - bits)))
        }
        (_, Some(bits)) if ty.starts_with('i') => {
            let half: u128 = 1 << (bits - 1);
            format!(r"\+?{}|-{}", at_most(half - 1), at_most(half))
        }
        _ => return None,
    })
}

/// Returns a regex for the decimal numbers up to `limit`, which must have at least three digits.
///
/// Only the first three digits are compared with those of `limit`, and the rest are just counted,
/// which keeps the automaton small. The regex may thus accept numbers slightly above `limit`, which
/// can suppress a warning but never cause a false one.
fn at_most(limit: u128) -> String {
    let digits = limit.to_string();
    let mut branches = vec![format!("[0-9]{{1,{}}}", digits.len() - 1)];
    for (index, digit) in digits.char_indices().take(3) {
        let (prefix, left) = (&digits[..index], digits.len() - index - 1);
        let last = if index == 2 { digit } else { char::from(digit as u8 - 1) };
        branches
            .extend(last.is_ascii_digit().then(|| format!("{prefix}[0-{last}][0-9]{{{left}}}")));
    }
    format!("0*({})", branches.join("|"))
}
