namespace Cityloom.Systems;

/// <summary>Says what a place is near, in the classes of Groenewegen's attraction tables.</summary>
internal sealed class Surroundings
{
    /// <summary>Banks and highways are measured as points this far apart, which is exact to a metre at the distances that matter.</summary>
    private const double SpacingMetres = 20;

    private readonly CityLayout city;
    private readonly TerrainGrid terrain;
    private readonly Limits limits;
    private readonly PointIndex banks;
    private readonly PointIndex highways;

    public Surroundings(CityLayout city)
    {
        (this.city, terrain, limits) = (city, city.Terrain!, city.World.First<Limits>()!.Value);
        var highwayLines = city.World.All<Road, Centreline>()
            .Where(road => road.Item1.Class == RoadClass.Highway).Select(road => road.Item2.Points);
        banks = IndexOf(city.WaterRings(WaterKind.River).Select(Ring.Closed), city.Model.Districts.Riverbank);
        highways = IndexOf(highwayLines, city.Model.Districts.CloseToHighway);
    }

    public TerrainType TerrainAt(Vec2 point) => terrain.CellAt(point).Type;

    public CityArea OuterRingAt(Vec2 point)
    {
        double core = city.CoreDiameter / 2, thirds = 3 * (point.Length - core) / Math.Max(limits.ReachToward(point) - core, 1);
        return thirds < 1 ? CityArea.Fringe : thirds < 2 ? CityArea.Suburb : CityArea.Exurb;
    }

    public RiverZone RiverZoneAt(Vec2 point) =>
        terrain.CellAt(point).Water == WaterKind.River ? RiverZone.InRiver
        : banks.AnyWithin(point, city.Model.Districts.Riverbank) ? RiverZone.Riverbank
        : RiverZone.Far;

    public HighwayZone HighwayZoneAt(Vec2 point) =>
        !highways.AnyWithin(point, city.Model.Districts.CloseToHighway) ? HighwayZone.Far
        : highways.AnyWithin(point, city.Model.Roads.WidthOf(RoadClass.Highway) / 2) ? HighwayZone.OnRoad
        : HighwayZone.Close;

    private static PointIndex IndexOf(IEnumerable<Vec2[]> lines, double reach) =>
        new([.. lines.SelectMany(line => Polyline.Resample(line, SpacingMetres))], reach);
}
