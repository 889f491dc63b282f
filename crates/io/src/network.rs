//! Which ways of OpenStreetMap are streets, and which way they lead.

#![cfg_attr(not(feature = "osm"), allow(dead_code))]

use crate::format::UnknownOption;
use std::str::FromStr;

/// Which ways of an OpenStreetMap extract are read. It parses from `drive`, `walk` and `all`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Network {
    /// Public streets for cars.
    #[default]
    Drive,
    /// Streets and paths for walkers, each in both directions.
    Walk,
    /// Every street and path that is in use, private ones too.
    All,
}

/// The values of `highway` that no network takes.
const NOT_IN_USE: [&str; 10] = [
    "abandoned",
    "construction",
    "no",
    "planned",
    "platform",
    "proposed",
    "raceway",
    "razed",
    "rest_area",
    "services",
];

const NOT_FOR_CARS: [&str; 12] = [
    "bridleway",
    "bus_guideway",
    "corridor",
    "cycleway",
    "elevator",
    "escalator",
    "footway",
    "path",
    "pedestrian",
    "service",
    "steps",
    "track",
];

const MINOR_SERVICES: [&str; 6] =
    ["alley", "driveway", "emergency_access", "parking", "parking_aisle", "private"];

const NOT_FOR_WALKERS: [&str; 4] = ["bus_guideway", "cycleway", "motorway", "motorway_link"];

impl Network {
    /// Whether a way with these tags leads forwards and backwards, if the network takes it.
    pub(crate) fn directions(self, tags: &[(&str, &str)]) -> Option<[bool; 2]> {
        let tag = |key| tags.iter().find(|tag| tag.0 == key).map(|tag| tag.1);
        let highway = tag("highway")?;
        let is = |key, value| tag(key) == Some(value);
        let is_barred = match self {
            Self::Drive => {
                NOT_FOR_CARS.contains(&highway)
                    || is("motor_vehicle", "no")
                    || is("motorcar", "no")
                    || tag("service").is_some_and(|service| MINOR_SERVICES.contains(&service))
            }
            Self::Walk => {
                NOT_FOR_WALKERS.contains(&highway) || is("foot", "no") || is("service", "private")
            }
            Self::All => false,
        };
        let is_private = self != Self::All && is("access", "private");
        if is_barred || is_private || is("area", "yes") || NOT_IN_USE.contains(&highway) {
            return None;
        }
        Some(match tag("oneway") {
            _ if self == Self::Walk => [true, true],
            Some("-1" | "reverse") => [false, true],
            Some("yes" | "true" | "1") => [true, false],
            _ => [true, !is("junction", "roundabout")],
        })
    }
}

impl FromStr for Network {
    type Err = UnknownOption;

    fn from_str(word: &str) -> Result<Self, UnknownOption> {
        match word {
            "drive" => Ok(Self::Drive),
            "walk" => Ok(Self::Walk),
            "all" => Ok(Self::All),
            _ => Err(UnknownOption::new("drive, walk or all", word)),
        }
    }
}
