namespace Cityloom.Systems;

/// <summary>
/// Scatters candidate locations over the core and the outer city, and notes what lies at each (Groenewegen's section 6.2.1).
/// </summary>
internal sealed class CandidateSystem(CityLayout city) : CitySystem(city)
{
    /// <summary>Candidates keep this far from the edge of their zone, so that each district has ground on all sides of its site.</summary>
    private const double MarginMetres = 20;

    /// <summary>In a small city the margin is at most the diameter divided by this. From 20 to 100.</summary>
    private const double MarginsPerDiameter = 40;

    /// <summary>The most random points that are tried for each candidate wanted.</summary>
    private const int TriesPerCandidate = 2000;

    /// <summary>The share of the core's candidates, nearest the centre first, at which the inner ring ends. From 0.1 to 0.4.</summary>
    private const double InnerCoreEnd = 0.2;

    /// <summary>The share at which the middle ring ends. From 0.5 to 0.8.</summary>
    private const double MiddleCoreEnd = 0.6;

    public override void Update(in int step)
    {
        var random = RandomStream("candidates");
        var (core, outer) = Zones.Of(City);
        var districts = World.All<District>();
        int coreDistricts = districts.Count(district => district.InCore);
        int outerDistricts = districts.Count - coreDistricts;

        Vec2[] inCore = [.. Scatter(core, coreDistricts, random).OrderBy(point => point.LengthSquared)];
        Vec2[] points = [.. inCore, .. Scatter(outer, outerDistricts, random)];

        var highways = World.All<Road, Centreline>().Where(road => road.Item1.Class == RoadClass.Highway);
        var surroundings = new Surroundings(City, highways.Select(road => road.Item2.Points));
        var limits = World.First<Limits>()!.Value;
        var created = World.CreateMany(
            points.Length, ComponentType.Of<Candidate>(), ComponentType.Of<Position>(), ComponentType.Of<Suitability>(),
            ComponentType.Of<NeighbourTerm>());
        var candidates = created.GetSpan<Candidate>();
        var positions = created.GetSpan<Position>();
        for (int i = 0; i < points.Length; i++)
        {
            var point = points[i];
            var area = i < inCore.Length ? CoreRing(i, inCore.Length) : surroundings.OuterRingAt(point, limits.ReachToward(point));
            candidates[i] = surroundings.CandidateAt(i, point, area);
            positions[i] = new Position(point);
        }
    }

    /// <summary>By rank from the centre and not by distance, so that a core cut by water still has all its rings.</summary>
    public static CityArea CoreRing(int rank, int count) =>
        rank == 0 ? CityArea.Centre
        : rank < InnerCoreEnd * count ? CityArea.InnerCore
        : rank < MiddleCoreEnd * count ? CityArea.MiddleCore
        : CityArea.OuterCore;

    /// <summary>Points spread at random over a zone. The first one tried is the centre, for a royal palace.</summary>
    private List<Vec2> Scatter(Shape zone, int districts, SeededRandom random)
    {
        int wanted = (int)Math.Round(districts * City.CandidateFactor);
        var points = new List<Vec2>(wanted);
        var terrain = Terrain;
        var index = new ShapeIndex(zone.Rings);
        var (west, south, east, north) = index.Bounds;
        double margin = Math.Min(MarginMetres, City.Settings.Diameter / MarginsPerDiameter);
        var point = default(Vec2);
        for (long tries = (long)wanted * TriesPerCandidate; points.Count < wanted && tries > 0; tries--)
        {
            if (index.Contains(point) && !index.EdgeIsWithin(point, margin) && Model.Limits.IsBuildable(terrain.CellAt(point)))
                points.Add(point);

            // On this lattice, single precision holds coordinates and short distances exactly.
            point = new Vec2(random.Between(west, east), random.Between(south, north)).Snapped(Delaunay.Resolution);
        }
        return points;
    }
}
