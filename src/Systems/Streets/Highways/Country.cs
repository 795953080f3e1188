namespace Cityloom.Systems;

/// <summary>The land that highways can reach from the city without crossing a sea or a mountain.</summary>
internal sealed class Country(TerrainGrid terrain, bool[] reachable, PathFinder finder)
{
    /// <summary>
    /// A point is on the edge if the map ends within this many lattice steps. It is under 1, so that only one row counts.
    /// </summary>
    private const double EdgeSteps = 0.9;

    public Bounds Bounds { get; } = finder.Bounds;

    public TerrainGrid Terrain => terrain;

    public PathFinder Finder => finder;

    public double Step => finder.Step;

    /// <summary>The lattice points at which a highway can leave the map.</summary>
    public Vec2[] Edge => field ??= [.. finder.Points.Where(point => IsOpenLand(point) && IsOnEdge(point))];

    /// <summary>The lattice points at which a highway can come to the sea.</summary>
    public Vec2[] Harbours => field ??= [.. finder.Points.Where(point => IsOpenLand(point) && Outlets.IsHarbour(terrain, point))];

    public static Country Of(CityLayout city) => new(
        city.Terrain!,
        Passability.ReachableFrom(city.Ground!.Value, city.Terrain!, city.Model.Limits),
        new PathFinder(city.Terrain!, PathCosts.For(city.Model, RoadClass.Highway)));

    /// <summary>Whether a highway can pass the point, on land or on a bridge.</summary>
    public bool IsReachable(Vec2 point) => Bounds.Contains(point) && reachable[terrain.Layout.CellAt(finder.Snap(point))];

    /// <summary>Whether a highway can have a junction or an end at the point.</summary>
    public bool IsOpenLand(Vec2 point) => IsReachable(point) && terrain.ShoreDistanceAt(point) > finder.Step;

    /// <summary>Whether a lattice point is among the last before the map ends.</summary>
    public bool IsOnEdge(Vec2 point) => Outlets.IsEdge(terrain, point, EdgeSteps * Step);

    /// <summary>The open land nearest the centre, if there is any.</summary>
    public Vec2? NearestOpenLand() => Enumerable.Range(0, reachable.Length)
        .Select(cell => terrain.Layout.CentreOf(cell))
        .Where(IsOpenLand)
        .Select(point => (Vec2?)point)
        .MinBy(point => point!.Value.LengthSquared);
}
