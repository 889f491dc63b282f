//! Our errors as Python's.

use planarpack::io::ErrorKind;
use planarpack::{Error, load};
use pyo3::exceptions::{PyMemoryError, PyOSError, PyValueError};
use pyo3::prelude::*;
use std::io;
use std::path::Path;

pyo3::import_exception!(planarpack._messages, BadFile);

pub(crate) fn value_error(why: impl ToString) -> PyErr {
    PyValueError::new_err(why.to_string())
}

/// An error in work on a graph that is already open.
pub(crate) fn of_work(error: Error) -> PyErr {
    match error {
        Error::Io(cause) => cause.into(),
        Error::Damaged(_) => BadFile::new_err(error.to_string()),
        _ => value_error(error),
    }
}

/// An error in opening or reading a file.
pub(crate) fn of_file(error: Error, path: &Path) -> PyErr {
    let message = load::describe(&error, path);
    let cause = match &error {
        Error::Io(cause) => Some(cause),
        Error::Read(error) => match error.kind() {
            ErrorKind::Io(cause) => Some(cause),
            ErrorKind::OutOfMemory => return PyMemoryError::new_err(message),
            ErrorKind::Data(_) | ErrorKind::SeveralGraphs(_) | ErrorKind::NoSuchGraph { .. } => {
                return value_error(message);
            }
            _ => None,
        },
        _ => None,
    };
    match cause.map(|cause| (cause, cause.raw_os_error())) {
        Some((cause, _)) if cause.kind() == io::ErrorKind::OutOfMemory => {
            PyMemoryError::new_err(message)
        }
        // From these three, Python makes a `FileNotFoundError` or the like.
        Some((cause, Some(code))) if cfg!(unix) => {
            let text = cause.to_string().replace(&format!(" (os error {code})"), "");
            PyOSError::new_err((code, text, path.as_os_str().to_owned()))
        }
        Some((cause, Some(_))) => io::Error::new(cause.kind(), message).into(),
        _ => BadFile::new_err(message),
    }
}
