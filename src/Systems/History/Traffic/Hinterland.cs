namespace Cityloom.Systems;

/// <summary>
/// The land that roads from the centre can reach, and where in it the neighbours' roads come from (Beneš, section 4.2.4).
/// </summary>
internal sealed class Hinterland
{
    /// <summary>The number of sectors that the compass is divided into. From 36 to 144.</summary>
    private const int Bearings = 72;

    /// <summary>How far a generated neighbour may lie from its even place, as a share of the way to the next. From 0 to 0.5.</summary>
    private const double Perturbation = 0.3;

    /// <summary>The cosine of the widest angle between a neighbour's bearing and its entry, 60 degrees.</summary>
    private const double WidestAngle = 0.5;

    /// <summary>The distance that the market keeps from the water if it can, in metres. From 50 to 300.</summary>
    private const double DryMarket = 140;

    /// <summary>In a small city, that distance is at most this share of the radius. From 0.1 to 0.5.</summary>
    private const double DryShare = 0.25;

    /// <summary>The metres that the market moves from the middle to gain one metre from the water. From 1 to 5.</summary>
    private const double WetCost = 2;

    /// <summary>In choosing the region to build in, land at the city's edge weighs e to the minus this. From 1 to 8.</summary>
    private const double CentreFalloff = 4;

    /// <summary>A point this near the map's edge is on it, in steps of the path finder. From 0.5 to 1.</summary>
    private const double EdgeSteps = 0.9;

    /// <summary>Roads end only on gentle ground if more than one point in this many is gentle. From 5 to 20.</summary>
    private const int PointsPerGentlePoint = 10;

    /// <summary>What a metre beside its bearing costs an entry, in metres along that bearing. From 1 to 5.</summary>
    private const double AsideCost = 2;

    /// <summary>With too few ways out by land, a bearing must reach this share as far as the farthest. From 0.2 to 0.8.</summary>
    private const double LeastReachShare = 0.45;

    private readonly Vec2[] points;
    private readonly TerrainGrid terrain;
    private readonly double edgeReach;

    /// <summary>Those of its points that are on the map's edge or by the sea.</summary>
    private readonly Vec2[] outlets;

    public Hinterland(GrowingTown town, PathFinder finder)
    {
        double radius = town.City.Settings.Diameter / 2;
        terrain = town.City.Terrain!;
        double Weight(Vec2 point) => Math.Exp(-CentreFalloff * point.LengthSquared / (radius * radius));
        points = finder.Regions().MaxBy(region => region.Sum(Weight)) ?? [];
        edgeReach = EdgeSteps * finder.Step;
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
        points = ends.Length > points.Length / PointsPerGentlePoint ? ends : points;
        double dry = Math.Min(DryMarket, DryShare * radius);
        Centre = points.MinBy(point => point.Length + WetCost * Math.Max(0, dry - town.Ground.ShoreAt(point)));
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
        double Progress(Vec2 point) => heading.Dot(point - Centre) - AsideCost * Math.Abs(heading.Cross(point - Centre));
        return ahead is [] ? null : ahead.MaxBy(Progress);
    }

    public bool IsOnEdge(Vec2 point) => Outlets.IsEdge(terrain, point, edgeReach);

    /// <summary>Bearings spread about evenly over those that lead somewhere.</summary>
    public double[] Spread(int count, SeededRandom random)
    {
        const double Sector = 360.0 / Bearings;
        double[] reaches = new double[Bearings];
        bool[] leaves = new bool[Bearings];
        foreach (var point in Entries)
        {
            int sector = (int)(BearingOf(point - Centre) / Sector) % Bearings;
            reaches[sector] = Math.Max(reaches[sector], point.DistanceTo(Centre));
            leaves[sector] = leaves[sector] || IsOnEdge(point);
        }

        double farEnough = LeastReachShare * reaches.Max();
        double first = random.NextDouble();
        bool byLand = leaves.Count(leaving => leaving) >= Outlets.EnoughWaysOut * Bearings;
        int[] open = [.. Enumerable.Range(0, Bearings).Where(sector => byLand ? leaves[sector] : reaches[sector] >= farEnough)];
        int Sectors(int i) => (int)((first + (i + random.Between(-Perturbation, Perturbation)) / count + 1) * open.Length) % open.Length;
        return [.. Enumerable.Range(0, count).Select(i => (open[Sectors(i)] + 0.5) * Sector).Order()];
    }
}
