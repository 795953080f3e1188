namespace Cityloom.Systems;

/// <summary>
/// The land that roads from the centre can reach, and where in it the neighbours' roads come from (Beneš, section 4.2.4).
/// </summary>
internal sealed class Hinterland
{
    private const int Bearings = 72;

    /// <summary>A generated neighbour lies up to this share of the way to the next from its even place.</summary>
    private const double Perturbation = 0.3;

    /// <summary>The cosine of the widest angle between a neighbour's bearing and its entry, 60 degrees.</summary>
    private const double WidestAngle = 0.5;

    /// <summary>The market keeps this many metres from the water, if it can.</summary>
    private const double DryMarket = 140;

    private readonly Vec2[] points;
    private readonly TerrainGrid terrain;
    private readonly double edgeReach;

    /// <summary>Those of its points that are on the map's edge or by the sea.</summary>
    private readonly Vec2[] outlets;

    public Hinterland(GrowingTown town, PathFinder finder)
    {
        double radius = town.City.Settings.Diameter / 2;
        terrain = town.City.Terrain!;
        points = finder.Regions().MaxBy(region => region.Sum(point => Math.Exp(-4 * point.LengthSquared / (radius * radius)))) ?? [];
        edgeReach = 0.9 * finder.Step;
        Area = points.Count(point => point.Length <= radius) * finder.Step * finder.Step;
        if (Area <= LimitsSystem.LeastBuildableShare * Math.PI * radius * radius)
        {
            var site = terrain.Layout.CellsIn(Bounds.Around(default, radius)).Select(cell => terrain.Cells[cell.Cell]).ToList();
            throw site.Count(town.City.Model.Limits.IsBuildable) < site.Count / 2
                ? LimitsSystem.NoGround(town.City.Settings, site)
                : InputException.InSetting(
                    "history.freeboard",
                    "nearly all the site is too low or too steep for a road. Lower it, or move the site.");
        }

        outlets = Array.FindAll(points, point => IsOnEdge(point) || Outlets.IsHarbour(terrain, point));

        // In a closed valley the roads end at the foot of the mountains, and do not climb them.
        double gentle = town.City.Model.Roads.GradientOf(RoadClass.Arterial);
        Vec2[] ends = Array.FindAll(points, point => IsOnEdge(point) || town.Ground.SlopeAt(point, finder.Step).Length < gentle);
        points = ends.Length > points.Length / 10 ? ends : points;
        Centre = points.MinBy(point => point.Length + 2 * Math.Max(0, Math.Min(DryMarket, radius / 4) - town.Ground.ShoreAt(point)));
    }

    /// <summary>The square metres of it within the city's diameter.</summary>
    public double Area { get; }

    public Vec2 Centre { get; }

    /// <summary>Whether no road from the centre can come to the map's edge or to the sea.</summary>
    public bool IsClosed => outlets.Length == 0;

    private Vec2[] Entries => IsClosed ? points : outlets;

    public static Vec2 HeadingOf(double bearing) => Vec2.FromAngle(double.DegreesToRadians(90 - bearing));

    public static double BearingOf(Vec2 heading) => (450 - double.RadiansToDegrees(heading.Angle)) % 360;

    /// <summary>The farthest place on about some bearing: that is on the map's edge or by the sea; null if there is none.</summary>
    public Vec2? EntryToward(double bearing)
    {
        var heading = HeadingOf(bearing);
        var ahead = Array.FindAll(Entries, point => heading.Dot((point - Centre).Unit) >= WidestAngle);
        return ahead is [] ? null : ahead.MaxBy(point => heading.Dot(point - Centre) - 2 * Math.Abs(heading.Cross(point - Centre)));
    }

    public bool IsOnEdge(Vec2 point) => Outlets.IsEdge(terrain, point, edgeReach);

    /// <summary>Bearings spread about evenly over those that lead somewhere.</summary>
    public double[] Spread(int count, SeededRandom random)
    {
        const double Sector = 360.0 / Bearings;
        var (reaches, leaves) = (new double[Bearings], new bool[Bearings]);
        foreach (var point in Entries)
        {
            int sector = (int)(BearingOf(point - Centre) / Sector) % Bearings;
            (reaches[sector], leaves[sector]) = (Math.Max(reaches[sector], point.DistanceTo(Centre)), leaves[sector] || IsOnEdge(point));
        }

        double farEnough = 0.45 * reaches.Max(), first = random.NextDouble();
        bool byLand = leaves.Count(leaving => leaving) >= Outlets.EnoughWaysOut * Bearings;
        int[] open = [.. Enumerable.Range(0, Bearings).Where(sector => byLand ? leaves[sector] : reaches[sector] >= farEnough)];
        int Sectors(int i) => (int)((first + (i + random.Between(-Perturbation, Perturbation)) / count + 1) * open.Length) % open.Length;
        return [.. Enumerable.Range(0, count).Select(i => (open[Sectors(i)] + 0.5) * Sector).Order()];
    }
}
