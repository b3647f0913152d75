//! Pairs the named groups in each rule's regexes with the fields of its variant.

use std::collections::HashSet;

use super::fields::{Field, place_of};
use super::specification::Specification;
use super::variants::Variant;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::lint::Lint;
use crate::pattern::{Definitions, Group, Resolver, RulePattern};
use crate::syntax::ast::{self, title};
use lexgen_automata::Options;
use lexgen_backend::captures::{Captures, Fault};
use lexgen_backend::rules::KindId;
use lexgen_base::wording::closest;

/// The named groups of all rules.
pub(super) struct Groups<'a> {
    rules: &'a [ast::Rule],
    variant_of: &'a [Option<KindId>],
    /// For each rule, its named groups, including those in the definitions that it refers to.
    of_rule: Vec<Vec<Group<'a>>>,
}

impl<'a> Groups<'a> {
    pub(super) fn new(
        rules: &'a [ast::Rule],
        variant_of: &'a [Option<KindId>],
        definitions: &'a Definitions<'a>,
    ) -> Self {
        let groups =
            |rule: &'a ast::Rule| rule.body.as_ref().map(|it| Group::all_in(it, definitions));
        Self {
            rules,
            variant_of,
            of_rule: rules.iter().map(|it| groups(it).unwrap_or_default()).collect(),
        }
    }

    /// Warns of each named group that fills no field. Several rules can share a group through a
    /// definition, and then it is enough that the group fills a field in one of them.
    pub(super) fn warn_of_unused(&self, spec: &Specification, diagnostics: &mut Diagnostics) {
        let rules = || (0..self.rules.len()).filter(|&rule| !self.of_rule[rule].is_empty());
        let names = |rule| self.variant(spec, rule).map(Variant::group_names).unwrap_or_default();
        let mut settled = HashSet::new();
        for (groups, names) in rules().map(|rule| (&self.of_rule[rule], names(rule))) {
            let used = groups.iter().filter(|group| names.iter().any(|name| name == group.name));
            settled.extend(used.map(|group| group.name.as_ptr()));
        }
        let lints = |rule: usize| self.rules[rule].options.lints.within(spec.header.settings.lints);
        for rule in rules().filter(|&rule| lints(rule).reports(Lint::UnusedGroup)) {
            let names = names(rule);
            for group in self.of_rule[rule].iter().filter(|it| settled.insert(it.name.as_ptr())) {
                let help = match &names[..] {
                    [] if self.variant(spec, rule).is_none() => "write it as `(...)`".into(),
                    [] => "give the variant a field of this name, or write the group as `(...)`"
                        .into(),
                    _ => {
                        let name = closest(group.name, names.iter().map(String::as_str));
                        format!(
                            "to fill a field, give it that name, as in `(?<{}>...)`; otherwise write it as `(...)`",
                            name.unwrap_or(&names[0])
                        )
                    }
                };
                let message = format!("the group `{}` fills no field", group.name);
                diagnostics.lint(
                    Lint::UnusedGroup,
                    lints(rule),
                    Diagnostic::new(group.place.clone(), message).help(help),
                );
            }
        }
    }

    /// Decides which field types named `Option` count as optional. In a variant whose fields no
    /// rule fills from regex groups, the type may be the user's own; see [`Field::doubt_option`].
    pub(super) fn settle_options(&self, spec: &mut Specification) {
        let with_groups = (0..self.rules.len()).filter(|&rule| self.fill_fields(spec, rule));
        let with_groups: HashSet<_> = with_groups.filter_map(|it| self.variant_of[it]).collect();
        for (index, variant) in spec.variants.iter_mut().enumerate() {
            if !with_groups.contains(&KindId::new(index)) {
                variant.fields.iter_mut().for_each(Field::doubt_option);
            }
        }
    }

    /// Whether any regex group of `rule` has the name of a field of its variant.
    pub(super) fn fill_fields(&self, spec: &Specification, rule: usize) -> bool {
        let is_field = |group: &Group<'_>| {
            self.variant(spec, rule)
                .is_some_and(|it| it.group_names().iter().any(|it| it == group.name))
        };
        self.of_rule[rule].iter().any(is_field)
    }

    /// Works out where in a match of `rule` the regex groups lie that fill its variant's fields,
    /// and checks that each field can be filled.
    ///
    /// Returns `Ok(None)` if no groups are needed: the rule has no payload, or its payload comes
    /// from the whole match or from its callback.
    pub(super) fn captures(
        &self,
        (spec, rule): (&Specification, usize),
        pattern: &RulePattern,
        resolver: &mut Resolver<'_>,
        options: &Options,
    ) -> Result<Option<Captures>, Diagnostic> {
        let Some(variant) = self.variant(spec, rule).filter(|it| !it.fields.is_empty()) else {
            return Ok(None);
        };
        let (names, place) = (variant.group_names(), self.rules[rule].place.clone());
        let mut groups = self.of_rule[rule]
            .iter()
            .filter(|it| names.iter().any(|name| name == it.name))
            .peekable();
        if groups.peek().is_none() {
            match &variant.fields[..] {
                _ if self.has_callback(rule) => return Ok(None),
                [only] if only.name.is_none() && !only.is_optional() => {
                    return if only.comes_from_text() {
                        Ok(None)
                    } else {
                        Err(needs_callback(place))
                    };
                }
                _ => {}
            }
        }
        if let Some((group, obstacle)) = groups.find_map(|it| Some((it, it.obstacle?))) {
            let message =
                format!("the group `{}` is {obstacle}, so it cannot fill a field", group.name);
            let help = "move it into a regex of the token itself; it can stand around a name that has \
                        `&` or `-`, as in r\"(?<0>{word})\"";
            return Err(Diagnostic::new(group.place.clone(), message)
                .related(place, "in this rule")
                .help(help));
        }
        let captures = self.locate((spec, rule), &names, pattern, resolver, options)?;
        for ((field, name), bounds) in variant.fields.iter().zip(&names).zip(&captures.groups) {
            self.check_field((spec, rule), field, name, bounds.map(|it| it.may_be_absent))?;
        }
        Ok(Some(captures))
    }

    /// Asks the back end how to find the groups called `names` in a match of `pattern`, and turns a
    /// failure into a diagnostic.
    fn locate(
        &self,
        (spec, rule): (&Specification, usize),
        names: &[String],
        pattern: &RulePattern,
        resolver: &mut Resolver<'_>,
        options: &Options,
    ) -> Result<Captures, Diagnostic> {
        let (place, title) = (&self.rules[rule].place, title(&self.rules[rule].name()));
        let apart = |message: String| {
            Diagnostic::new(place.clone(), message).help("give each alternative a rule of its own")
        };
        if self.of_rule[rule].is_empty() {
            return Ok(Captures { groups: vec![None; names.len()], table: None });
        } else if pattern.has_eof() {
            return Err(apart(format!("{title} has groups, and `eof` has no text for them")));
        }
        let expr = resolver.rule_as_regex(pattern).map_err(Fault::from);
        let expr = expr.and_then(|expr| expr.ok_or(Fault::DependsOnSurroundings));
        expr.and_then(|expr| Captures::new(&expr, names, &spec.set.alphabet(), options)).map_err(
            |fault| match fault {
                Fault::DependsOnSurroundings => {
                    apart(format!("in {title}, the groups depend on the text around the token"))
                }
                Fault::Unbuildable(error) => Diagnostic::unbuildable(
                    place.clone(),
                    &format!("finding the groups of {title}"),
                    &error,
                ),
            },
        )
    }

    /// Checks that `rule` can fill `field` from the group called `name`. `may_be_absent` tells
    /// whether some matches of the rule lack the group, and is `None` if all of them do.
    fn check_field(
        &self,
        (spec, rule): (&Specification, usize),
        field: &Field,
        name: &str,
        may_be_absent: Option<bool>,
    ) -> Result<(), Diagnostic> {
        let place = self.rules[rule].place.clone();
        let group_in = |rule: usize| self.of_rule[rule].iter().find(|group| group.name == name);
        let error = |message: String| match group_in(rule) {
            Some(group) => Diagnostic::new(group.place.clone(), message)
                .related(place_of(&field.ty, &spec.header), "its field"),
            None => Diagnostic::new(place.clone(), message),
        };
        let is_filled_elsewhere = || {
            let mut others =
                (0..self.rules.len()).filter(|&it| self.variant_of[it] == self.variant_of[rule]);
            others.any(|other| {
                other != rule && (group_in(other).is_some() || self.has_callback(other))
            })
        };
        match may_be_absent {
            None if group_in(rule).is_some() => {
                Err(error(format!("the group `{name}` is no part of any token"))
                    .help("move it out of the lookahead, or out of a repeat of none"))
            }
            None if field.is_optional() && is_filled_elsewhere() => Ok(()),
            None => Err(error(format!("no group fills the field `{name}`")).help(format!(
                "put `(?<{name}>...)` around its text, or make the payload in a callback"
            ))),
            Some(true) if !field.is_optional() => Err(error(format!(
                "the group `{name}` can be absent from a match"
            ))
            .help("make its field an `Option`, or move the `?` or the `|` inside the group")),
            Some(_) if !field.comes_from_text() => Err(error(format!(
                "the field `{name}` is neither its group's text nor parsed from it"
            ))
            .help("make it a `&'src str`, a `&'src [u8]`, a `Cow` of either, or a type with `FromStr`")),
            Some(_) => Ok(()),
        }
    }

    fn variant<'s>(&self, spec: &'s Specification, rule: usize) -> Option<&'s Variant> {
        Some(&spec.variants[self.variant_of[rule]?.index()])
    }

    fn has_callback(&self, rule: usize) -> bool {
        self.rules[rule].body.as_ref().is_some_and(|body| body.callback.is_some())
    }
}

/// The error for a payload that cannot be made from the matched text without a callback.
fn needs_callback(place: Place) -> Diagnostic {
    Diagnostic::new(place, "this payload is neither the matched text nor parsed from it")
        .help("make it in a callback: `=> |lx| ...`; the text itself is a `&'src str`")
}
