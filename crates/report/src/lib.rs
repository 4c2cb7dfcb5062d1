//! Turns findings into reports, one module a format.
