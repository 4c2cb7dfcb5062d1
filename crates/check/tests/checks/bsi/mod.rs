//! Each scenario of the Validation Service's rules. Their own examples are run by the catalog's test.

mod alignments;
mod geometry;
mod georeferencing;
mod objects;
mod properties;
mod representations;
mod restated;
mod routes;
mod sketch;
