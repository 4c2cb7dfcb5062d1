//! Checks IFC models.
