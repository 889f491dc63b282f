//! The native half of the Python package. It speaks in node numbers and arrays, and `python/planarpack`
//! turns those into the user's names. `_native.pyi` there has the signatures.

mod error;
mod file;
mod options;
mod source;
mod values;

use pyo3::prelude::*;

/// Sets whether a job that seems too large for the memory is refused with a MemoryError.
#[pyfunction]
fn check_memory(is_checked: bool) {
    planarpack::check_memory(is_checked);
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<file::File>()?;
    module.add_class::<source::Source>()?;
    module.add_function(wrap_pyfunction!(check_memory, module)?)?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))
}
