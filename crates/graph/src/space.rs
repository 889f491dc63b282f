//! Where nodes lie.

/// The mean radius of the Earth in metres.
const RADIUS: f64 = 6_371_009.0;

/// The usual names of the two columns of a position.
const COLUMNS: [(Space, [&str; 2]); 7] = [
    (Space::Earth, ["lon", "lat"]),
    (Space::Earth, ["lng", "lat"]),
    (Space::Earth, ["long", "lat"]),
    (Space::Earth, ["longitude", "latitude"]),
    (Space::Earth, ["stop_lon", "stop_lat"]),
    (Space::Plane, ["x", "y"]),
    (Space::Plane, ["graphics.x", "graphics.y"]),
];

/// What the two numbers of a position are.
///
/// ```
/// use planarpack_graph::Space;
///
/// assert_eq!(Space::Earth.distance([179.5, 0.0], [-179.5, 0.0]).round(), 111_195.0);
/// assert_eq!(Space::Plane.distance([0.0, 3.0], [4.0, 0.0]), 5.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Space {
    /// Longitude and latitude in degrees, on a sphere with a radius of 6,371,009 m.
    Earth,
    /// x and y.
    Plane,
}

impl Space {
    /// The two among these columns that are positions by their names, in any case.
    pub fn of_columns<'n>(names: &[&'n str]) -> Option<(Self, [&'n str; 2])> {
        let find = |wanted| names.iter().copied().find(|name| name.eq_ignore_ascii_case(wanted));
        COLUMNS.iter().find_map(|&(space, [x, y])| Some((space, [find(x)?, find(y)?])))
    }

    /// The length of the shortest line between two positions: in metres on the Earth.
    #[inline]
    pub fn distance(self, from: [f64; 2], to: [f64; 2]) -> f64 {
        self.length_of_chord(chord(self.point(from), self.point(to)))
    }

    /// Moves longitudes by whole turns, so that they break at the widest gap between them and not at 180.
    #[doc(hidden)]
    pub fn unwrap(self, positions: &mut [[f64; 2]]) {
        let (west, east) = positions
            .iter()
            .fold((f64::MAX, f64::MIN), |(west, east), [x, _]| (x.min(west), x.max(east)));
        if self != Self::Earth || east - west <= 180.0 {
            return;
        }
        let mut used = [false; 360];
        let degree = |lon: f64| (lon - west).rem_euclid(360.0) as usize % 360;
        positions.iter().for_each(|&[lon, _]| used[degree(lon)] = true);
        let gap_before =
            |&start: &usize| (1..360).take_while(|back| !used[(start + 360 - back) % 360]).count();
        // Of equal gaps the last wins, which is the one that moves nothing.
        let start = (0..360).rev().filter(|&start| used[start]).max_by_key(gap_before).unwrap_or(0);
        let start = west + start as f64;
        positions.iter_mut().for_each(|[lon, _]| *lon -= 360.0 * ((*lon - start) / 360.0).floor());
    }

    /// A position as a point in three dimensions, where a [`chord`] takes no trigonometry.
    #[doc(hidden)]
    #[inline]
    pub fn point(self, [x, y]: [f64; 2]) -> [f64; 3] {
        if self == Self::Plane {
            return [x, y, 0.0];
        }
        let [(sin_lon, cos_lon), (sin_lat, cos_lat)] = [x, y].map(|d| d.to_radians().sin_cos());
        [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat].map(|part| RADIUS * part)
    }

    /// The distance between the ends of a chord, which is never less than the chord.
    #[doc(hidden)]
    #[inline]
    pub fn length_of_chord(self, chord: f64) -> f64 {
        match self {
            Self::Earth => 2.0 * RADIUS * (chord / (2.0 * RADIUS)).min(1.0).asin(),
            Self::Plane => chord,
        }
    }
}

/// The length of the straight line between two points.
#[doc(hidden)]
#[inline]
pub fn chord(from: [f64; 3], to: [f64; 3]) -> f64 {
    from.iter().zip(to).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}
