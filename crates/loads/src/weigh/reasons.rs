//! The reasons for not weighing a load that the checks must tell apart, since another finding may give their cause.

use loadcheck_geometry::Why;

pub const NO_ITEM: Why = "it has no geometry of its own, and is connected to no one member or node";
pub const NO_DENSITY: Why = "its material has no density";
pub const NO_LOCAL_AXES: Why = "the local axes of its item are undefined";
pub const UNFIT_LOAD: Why = "its load does not fit its kind of action";
pub const UNREADABLE_VALUE: Why = "a value of its load cannot be read";

pub const MISFIT: Why = "its values do not fit its distribution";
pub const NO_DISTRIBUTION: Why = "its distribution is not stated";
pub const NO_LOCATIONS: Why = "its values have no locations";
pub const BAD_LOCATION: Why = "a location has the wrong number of coordinates";
pub const LOCATIONS_GO_BACK: Why = "its locations go back";
pub const MIXED_VALUES: Why = "its values are of different kinds";
pub const NOT_ONE_LOAD: Why = "it is not one load at one vertex";

/// Those that the standard's propositions speak of.
pub const OF_DISTRIBUTION: [Why; 7] =
    [MISFIT, NO_DISTRIBUTION, NO_LOCATIONS, BAD_LOCATION, LOCATIONS_GO_BACK, MIXED_VALUES, NOT_ONE_LOAD];
