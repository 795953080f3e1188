namespace Cityloom.City;

/// <summary>The large form that a model gives its cities. Places are in radii east and north of the centre, before the turn.</summary>
/// <param name="Turn">The radians clockwise, between which the seed chooses.</param>
/// <param name="Core">The core's diameter as a share of the city's, if the thesis's rule is not to hold.</param>
/// <param name="Outline">The city's corners; none for a circle.</param>
/// <param name="Highways">The directions of the radial highways; none to share the land out evenly.</param>
/// <param name="Zones">A place outside the core is in the first that holds it.</param>
internal sealed record LayoutRules(Interval Turn, double? Core, Vec2[] Outline, Vec2[] Highways, UseZone[] Zones);

/// <summary>A part of the outer city with shares of its own: the places that meet all its conditions.</summary>
internal sealed record UseZone
{
    public required string Label { get; init; }

    /// <summary>The share of each use, adding up to one.</summary>
    public required double[] Shares { get; init; }

    /// <summary>The point from which the other conditions are measured.</summary>
    public Vec2 Centre { get; init; }

    public Interval Ring { get; init; }

    /// <summary>In radians clockwise from north.</summary>
    public Interval Sector { get; init; }

    public Bounds Box { get; init; }

    /// <summary>How densely it is built, if not by its distance from the city's centre.</summary>
    public Belt? Belt { get; init; }

    public bool Holds(Vec2 place)
    {
        var offset = place - Centre;
        if (offset.Length < Ring.Low || offset.Length > Ring.High || !Box.Contains(offset))
            return false;
        double past = Math.Atan2(offset.X, offset.Y) - Sector.Low;
        return past - Math.Tau * Math.Floor(past / Math.Tau) <= Sector.Length;
    }
}
