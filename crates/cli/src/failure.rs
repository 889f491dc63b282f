//! How a command ends.

use crate::flags::flag;
use std::fmt::Display;
use std::io;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Done = 0,
    /// A graph is not planar, or there is no route.
    No = 1,
    Error = 2,
}

/// Why a command stopped early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Something to tell the user.
    Message(String),
    /// The reader of the results has seen enough, which is no error.
    ClosedPipe,
}

pub(crate) type Result<T = (), E = Failure> = std::result::Result<T, E>;

impl Failure {
    /// A failure to write to `place`.
    pub(crate) fn writing(place: impl Display, error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("can't write {place}: {error}")),
        }
    }

    /// A failure to write the results.
    pub(crate) fn printing(error: io::Error) -> Self {
        Self::writing("to standard output", error)
    }
}

impl From<planarpack::Error> for Failure {
    fn from(error: planarpack::Error) -> Self {
        Self::Message(error.worded(flag))
    }
}

/// Stops with this message.
pub(crate) fn fail<T>(message: impl Into<String>) -> Result<T> {
    Err(Failure::Message(message.into()))
}

/// Turns any error into a message that starts with what it is about, such as a file.
pub(crate) trait About<T> {
    fn about(self, subject: impl Display) -> Result<T>;
}

impl<T, E: Display> About<T> for Result<T, E> {
    fn about(self, subject: impl Display) -> Result<T> {
        self.or_else(|error| fail(format!("{subject}: {error}")))
    }
}
