//! Why a command failed.

use std::error::Error;
use std::fmt::Display;
use std::{io, iter};

use lmra::generate::GenerateError;
use lmra::io::{ReadError, UnknownNode, WriteError};
use lmra::measures::MeasureError;
use lmra::multires::ScanError;
use lmra::neighbors::TableError;
use lmra::potts::PottsError;

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The flags are wrong, whatever the files hold.
    WrongCall(String),
    /// The input is bad or does not suit the flags, or the run failed.
    Failed(String),
    /// The reader of the output has seen enough, as `head` does.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn wrong_call(message: impl Display) -> Self {
        Self::WrongCall(message.to_string())
    }

    pub(crate) fn failed(message: impl Display) -> Self {
        Self::Failed(message.to_string())
    }

    pub(crate) fn of_standard_output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::failed(format_args!("cannot write to standard output: {error}")),
        }
    }

    fn with_causes(error: &(dyn Error + 'static)) -> Self {
        let causes = iter::successors(Some(error), |&error| error.source());
        Self::Failed(causes.map(ToString::to_string).collect::<Vec<_>>().join(": "))
    }
}

impl From<lmra::Error> for Failure {
    fn from(error: lmra::Error) -> Self {
        match error {
            lmra::Error::Scan(error) => error.into(),
            _ => Self::with_causes(&error),
        }
    }
}

impl From<ScanError> for Failure {
    fn from(error: ScanError) -> Self {
        match error {
            ScanError::TooManyResolutions => Self::wrong_call(error),
            _ => Self::with_causes(&error),
        }
    }
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        match error {
            GenerateError::Unrealised { .. } | GenerateError::TooLarge { .. } => {
                Self::failed(error)
            }
            _ => Self::wrong_call(error),
        }
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        match error.io_kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::failed(error),
        }
    }
}

macro_rules! failed_from {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Self::with_causes(&error)
            }
        }
    )*};
}

failed_from!(MeasureError, PottsError, ReadError, TableError, UnknownNode, lmra::graph::GraphError);
