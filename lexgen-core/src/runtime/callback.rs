//! What a callback can return, and what it can ask for.

/// `T`, `Option<T>` or `Result<T, _>`; the name is what rustc shows for any other type.
/// The error is `None` where it is to be `InvalidValue`.
pub(crate) trait ValueOptionOrResult<T, E> {
    fn into_result(self) -> Result<T, Option<E>>;
}

impl<T, E> ValueOptionOrResult<T, E> for T {
    #[inline]
    fn into_result(self) -> Result<T, Option<E>> {
        Ok(self)
    }
}

impl<T, E> ValueOptionOrResult<T, E> for Option<T> {
    #[inline]
    fn into_result(self) -> Result<T, Option<E>> {
        self.ok_or(None)
    }
}

/// What becomes of the match that a callback is looking at.
#[derive(Clone)]
pub(crate) enum Verdict<T> {
    Keep,
    Skip,
    Replace(T),
}

#[inline]
pub(crate) fn parse<T: ::core::str::FromStr>(text: Option<&str>) -> Option<T> {
    text?.parse().ok()
}
