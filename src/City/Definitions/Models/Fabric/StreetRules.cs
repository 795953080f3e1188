namespace Cityloom.City;

/// <summary>How the arterials outside the core run.</summary>
internal enum ArterialPlan
{
    /// <summary>Old roads that fork as they leave the centre, and links between them.</summary>
    Radial,

    /// <summary>A surveyor's grid, and a few older diagonals.</summary>
    Grid,

    /// <summary>Straight boulevards from the centre and circular avenues, all drawn at once and through the core too.</summary>
    Wheel,
}

/// <summary>How the main streets of a core run.</summary>
internal enum CorePlan
{
    /// <summary>From the gates to the middle, within a boulevard where the wall stood.</summary>
    Walled,

    /// <summary>Avenues from the palace, within such a boulevard.</summary>
    Fan,

    /// <summary>Every few lines of the core's grid.</summary>
    Grid,
}

/// <summary>Whose grid a pattern keeps to.</summary>
internal enum GridScope
{
    None,

    /// <summary>One that a quarter lays along its longest street.</summary>
    Quarter,

    /// <summary>The city's, or in the core the core's.</summary>
    City,
}

/// <summary>The figures that shape a city's streets as a whole.</summary>
/// <param name="Arterials">How the arterials run.</param>
/// <param name="Spacing">The usual distance between arterials, in metres.</param>
/// <param name="Roundabouts">The share of the crossings of arterials that are roundabouts.</param>
/// <param name="Outskirts">Where the outskirts begin, as a share of the way from the centre to the edge.</param>
/// <param name="Fray">The depth of the band in which the city gives way to the country, in metres.</param>
/// <param name="Hillside">The pattern on steep ground.</param>
/// <param name="HillsideSlope">The rise over run from which ground is steep.</param>
internal sealed record StreetRules(
    ArterialPlan Arterials, double Spacing, double Roundabouts, double Outskirts, double Fray,
    StreetPattern Hillside, double HillsideSlope);

/// <summary>One way to fill a quarter with streets. Shares run from 0 to 1.</summary>
internal sealed record StreetPattern
{
    public required string Name { get; init; }

    /// <summary>The short side of a usual block, between centre lines, in metres.</summary>
    public required double Width { get; init; }

    /// <summary>Its long side.</summary>
    public required double Length { get; init; }

    public GridScope Grid { get; init; }

    /// <summary>The share of quarters that have a grid of their own.</summary>
    public double Planned { get; init; }

    /// <summary>The share of a grid's last streets that are left out, which joins two blocks.</summary>
    public double Omit { get; init; }

    /// <summary>How far a street curves in 100 m, in radians.</summary>
    public double Bend { get; init; }

    /// <summary>How sharply it turns at a junction or from one stretch to the next, in radians.</summary>
    public double Kink { get; init; }

    /// <summary>The share of large faces that a street cuts from a corner, at a slant.</summary>
    public double Diagonals { get; init; }

    /// <summary>The share of faces a few blocks large that stay whole: schools, gardens, land never sold.</summary>
    public double Voids { get; init; }

    /// <summary>The share of large faces that are sold as two tracts, with no street from one to the other.</summary>
    public double Tracts { get; init; }

    /// <summary>How much a street likes to carry on from another across a junction.</summary>
    public double Through { get; init; }

    /// <summary>The share of the least streets that stop short.</summary>
    public double DeadEnds { get; init; }

    /// <summary>The share of local streets that try to turn a corner, or two and so back to the street they left.</summary>
    public double Loops { get; init; }

    /// <summary>The radius of a corner that is no junction, in metres.</summary>
    public double Corner { get; init; }

    /// <summary>How closely streets follow the contours.</summary>
    public double Contours { get; init; }

    /// <summary>The share of the waterside that has a street.</summary>
    public double Quays { get; init; }

    /// <summary>The share of the highways' sides that have a frontage road.</summary>
    public double Frontage { get; init; }
}
