namespace Cityloom.Systems;

/// <summary>Says what a place is near, in the classes of Groenewegen's attraction tables.</summary>
internal sealed class Surroundings
{
    /// <summary>Banks and highways are measured as points this far apart, which is exact to a metre at the distances that matter.</summary>
    private const double SpacingMetres = 20;

    private readonly CityLayout city;
    private readonly TerrainGrid terrain;
    private readonly PointIndex banks;
    private readonly PointIndex highways;

    public Surroundings(CityLayout city, IEnumerable<Vec2[]> highwayLines)
    {
        this.city = city;
        terrain = city.Terrain!;
        banks = IndexOf(city.WaterRings(WaterKind.River).Select(Ring.Closed), city.Model.Districts.Riverbank);
        highways = IndexOf(highwayLines, city.Model.Districts.CloseToHighway);
    }

    public Candidate CandidateAt(int number, Vec2 point, CityArea area) =>
        new(number, terrain.CellAt(point).Type, area, RiverZoneAt(point), HighwayZoneAt(point));

    /// <summary>The ring of the outer city that holds a point, given the metres from the centre to the limits in its direction.</summary>
    public CityArea OuterRingAt(Vec2 point, double reach)
    {
        double core = city.CoreDiameter / 2;
        double thirds = 3 * (point.Length - core) / Math.Max(reach - core, 1);
        return thirds < 1 ? CityArea.Fringe : thirds < 2 ? CityArea.Suburb : CityArea.Exurb;
    }

    private RiverZone RiverZoneAt(Vec2 point) =>
        terrain.CellAt(point).Water == WaterKind.River ? RiverZone.InRiver
        : banks.AnyWithin(point, city.Model.Districts.Riverbank) ? RiverZone.Riverbank
        : RiverZone.Far;

    private HighwayZone HighwayZoneAt(Vec2 point) =>
        !highways.AnyWithin(point, city.Model.Districts.CloseToHighway) ? HighwayZone.Far
        : highways.AnyWithin(point, city.Model.Roads.WidthOf(RoadClass.Highway) / 2) ? HighwayZone.OnRoad
        : HighwayZone.Close;

    private static PointIndex IndexOf(IEnumerable<Vec2[]> lines, double reach) =>
        new([.. lines.SelectMany(line => Polyline.Resample(line, SpacingMetres))], reach);
}
