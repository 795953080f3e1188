namespace Cityloom.Systems;

/// <summary>Where a radial highway is headed.</summary>
/// <param name="Point">Where it should end.</param>
/// <param name="Map">The map, if the highway may leave it anywhere near the point; null if it must end at that lattice point.</param>
internal readonly record struct HighwayExit(Vec2 Point, Bounds? Map)
{
    /// <summary>A highway may end this share of its length to either side, so that it can keep to a valley; from 0.05 to 0.3.</summary>
    private const double Slack = 0.16;

    /// <summary>A short one may end this many lattice steps to either side, from 2 to 5.</summary>
    private const double LeastSlackSteps = 3;

    /// <summary>A place within this many lattice steps of the end has arrived, so that some lattice point always does.</summary>
    private const double ArrivalSteps = 0.25;

    /// <summary>Whether the map ends there, or the terrain file does.</summary>
    public bool IsOnEdge { get; init; } = Map is not null;

    /// <summary>The least distance that a highway at some place still has to go.</summary>
    public double DistanceFrom(Vec2 place, double latticeStep)
    {
        double margin = ArrivalSteps * latticeStep;
        if (Map is not { } map)
            return place.DistanceTo(Point) - margin;
        double toEdge = Math.Min(Math.Min(place.X - map.West, map.East - place.X), Math.Min(place.Y - map.South, map.North - place.Y));
        double slack = Math.Max(Slack * Point.Length, LeastSlackSteps * latticeStep);
        return Math.Max(toEdge - margin, place.DistanceTo(Point) - slack);
    }
}
