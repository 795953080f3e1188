namespace Cityloom.Systems;

/// <summary>
/// The land that roads from the centre can reach, and where in it the neighbours' roads come from (Beneš, section 4.2.4).
/// </summary>
internal sealed class Hinterland
{
    private const int Bearings = 72;

    /// <summary>A generated neighbour lies up to this share of the way to the next from its even place.</summary>
    private const double Perturbation = 0.3;

    /// <summary>If this share of the bearings lead off the map, no neighbour is reached by a harbour.</summary>
    private const double EnoughWaysOut = 0.3;

    /// <summary>The market keeps this many metres from the water, if it can.</summary>
    private const double DryMarket = 140;

    private readonly Vec2[] points;
    private readonly Bounds inland;

    public Hinterland(GrowingTown town, PathFinder finder)
    {
        var (radius, terrain) = (town.City.Settings.Diameter / 2, town.City.Terrain!);
        points = finder.Regions().MaxBy(region => region.Sum(point => Math.Exp(-4 * point.LengthSquared / (radius * radius)))) ?? [];
        inland = finder.Bounds.Grown(-finder.Step / 2);
        Area = points.Count(point => point.Length <= radius) * finder.Step * finder.Step;
        if (Area <= LimitsSystem.LeastBuildableShare * Math.PI * radius * radius)
        {
            var site = terrain.Layout.CellsIn(Bounds.Around(default, radius)).Select(cell => terrain.Cells[cell.Cell]).ToList();
            throw site.Count(town.City.Model.Limits.IsBuildable) < site.Count / 2
                ? LimitsSystem.NoGround(town.City.Settings, site)
                : new InputException(
                    "--history.freeboard: nearly all the site is too low or too steep for a road. Lower it, or move the site.");
        }

        // A road that leads nowhere ends at the foot of the mountains, and does not climb them.
        double gentle = town.City.Model.Roads.GradientOf(RoadClass.Arterial);
        Vec2[] ends = Array.FindAll(points, point => IsOnEdge(point) || town.Ground.SlopeAt(point, finder.Step).Length < gentle);
        points = ends.Length > points.Length / 10 ? ends : points;
        Centre = points.MinBy(point => point.Length + 2 * Math.Max(0, Math.Min(DryMarket, radius / 4) - town.Ground.ShoreAt(point)));
    }

    /// <summary>The square metres of it within the city's diameter.</summary>
    public double Area { get; }

    public Vec2 Centre { get; }

    public static Vec2 HeadingOf(double bearing) => Vec2.FromAngle(double.DegreesToRadians(90 - bearing));

    public static double BearingOf(Vec2 heading) => (450 - double.RadiansToDegrees(heading.Angle)) % 360;

    /// <summary>The farthest place on about some bearing: on the map's edge, or else at the shore or the foot of the mountains.</summary>
    public Vec2 EntryToward(double bearing)
    {
        var heading = HeadingOf(bearing);
        return points.MaxBy(point => heading.Dot(point - Centre) - 2 * Math.Abs(heading.Cross(point - Centre)));
    }

    public bool IsOnEdge(Vec2 point) => !inland.Contains(point);

    /// <summary>Bearings spread about evenly over those that lead somewhere.</summary>
    public double[] Spread(int count, SeededRandom random)
    {
        const double Sector = 360.0 / Bearings;
        var (reaches, leaves) = (new double[Bearings], new bool[Bearings]);
        foreach (var point in points)
        {
            int sector = (int)(BearingOf(point - Centre) / Sector) % Bearings;
            (reaches[sector], leaves[sector]) = (Math.Max(reaches[sector], point.DistanceTo(Centre)), leaves[sector] || IsOnEdge(point));
        }

        double farEnough = 0.45 * reaches.Max(), first = random.NextDouble();
        bool byLand = leaves.Count(leaving => leaving) >= EnoughWaysOut * Bearings;
        int[] open = [.. Enumerable.Range(0, Bearings).Where(sector => byLand ? leaves[sector] : reaches[sector] >= farEnough)];
        int Sectors(int i) => (int)((first + (i + random.Between(-Perturbation, Perturbation)) / count + 1) * open.Length) % open.Length;
        return [.. Enumerable.Range(0, count).Select(i => (open[Sectors(i)] + 0.5) * Sector).Order()];
    }
}
