//! The one error type.

/// The result of anything that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text is wrong or ambiguous.
    Parse,
    /// An argument does not fit the call.
    InvalidArgument,
    /// The zeros in question are not isolated points.
    NotIsolated,
    /// The numerator is infinite at a pole.
    NumeratorPole,
    /// A limit on size, memory or time was reached.
    Limit,
    /// The caller asked to stop.
    Cancelled,
    /// The chosen method cannot decide this input.
    Inapplicable,
    /// A fault in this library.
    Internal,
    /// The job needs a holonomic module.
    NotHolonomic,
}

/// The statements about a problem, which an unlucky prime can make falsely.
const VERDICTS: [ErrorKind; 4] =
    [ErrorKind::NotIsolated, ErrorKind::NumeratorPole, ErrorKind::Inapplicable, ErrorKind::NotHolonomic];

impl ErrorKind {
    /// The name in the batch protocol, such as `not_isolated`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Parse => "parse",
            Self::InvalidArgument => "invalid_argument",
            Self::NotIsolated => "not_isolated",
            Self::NumeratorPole => "numerator_pole",
            Self::Limit => "limit",
            Self::Cancelled => "cancelled",
            Self::Inapplicable => "inapplicable",
            Self::Internal => "internal",
            Self::NotHolonomic => "not_holonomic",
        }
    }
}

/// A kind of failure, and a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    unlucky: bool,
    message: Box<str>,
}

impl Error {
    /// An error of the given kind.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, unlucky: false, message: message.into().into() }
    }

    /// Why the call failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn numerator_pole() -> Self {
        Self::new(ErrorKind::NumeratorPole, "the numerator is infinite at a pole: its denominator vanishes there")
    }

    pub(crate) fn inapplicable(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Inapplicable, message)
    }

    pub(crate) fn internal(message: &str) -> Self {
        Self::new(ErrorKind::Internal, format!("internal error, please report it: {message}"))
    }

    /// A prime or a random choice failed where almost all succeed. The lifting driver draws again.
    #[cold]
    pub(crate) fn unlucky() -> Self {
        Self { unlucky: true, ..Self::internal("every random choice was unlucky") }
    }

    pub(crate) fn is_unlucky(&self) -> bool {
        self.unlucky
    }

    pub(crate) fn is_verdict(&self) -> bool {
        VERDICTS.contains(&self.kind)
    }

    pub(crate) fn verdict(code: &str, message: &str) -> Option<Self> {
        VERDICTS.into_iter().find(|kind| kind.code() == code).map(|kind| Self::new(kind, message))
    }
}
