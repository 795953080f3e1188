namespace Cityloom.Systems;

/// <summary>Where a radial highway is headed.</summary>
/// <param name="Point">Where it should end.</param>
/// <param name="Map">The map, if the highway may leave it anywhere near the point; null if it must end at that lattice point.</param>
internal readonly record struct HighwayExit(Vec2 Point, Bounds? Map)
{
    /// <summary>A highway may end this share of its length to either side, so that it keeps to a valley to the last.</summary>
    private const double Slack = 0.16;

    /// <summary>Whether the map ends there, or the terrain file does.</summary>
    public bool IsOnEdge { get; init; } = Map is not null;

    /// <summary>The least distance that a highway at some place still has to go.</summary>
    public double DistanceFrom(Vec2 place, double latticeStep)
    {
        // The margins make sure that some lattice points count as arrived.
        if (Map is not var (west, south, east, north))
            return place.DistanceTo(Point) - latticeStep / 4;
        double ahead = Math.Min(Math.Min(place.X - west, east - place.X), Math.Min(place.Y - south, north - place.Y));
        return Math.Max(ahead - latticeStep / 4, place.DistanceTo(Point) - Math.Max(Slack * Point.Length, 3 * latticeStep));
    }
}
